package org.gridhold.equipment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.network.imports.ImportLedger;

/** The frames of one file or folder, with the account of which rows went into the grid. */
public final class FrameSet {
    private static final int MAX_ERRORS_PER_TABLE = 10;

    /** Puts one record into the grid, or tells {@link #leaveOut} why not. */
    public interface RowReader {
        void read(Frame.Row row) throws InputException;
    }

    private final Map<String, Frame> frames;
    private final GridAssembler grid;
    private final Set<String> consulted = new LinkedHashSet<>();
    private final Set<String> assetTables = new LinkedHashSet<>();
    private final Set<Frame.Row> leftOut = new HashSet<>();

    public FrameSet(Map<String, Frame> frames, GridAssembler grid) {
        this.frames = frames;
        this.grid = grid;
    }

    /** A frame, which from now on counts as used. One that is absent has no rows. */
    public Frame get(String name) {
        consulted.add(name);
        Frame frame = frames.get(name);
        return frame == null ? Frame.empty(name, grid.file()) : frame;
    }

    /** Reads each row of a table. The errors of the first few bad rows go to the problems. */
    public void forEach(String name, RowReader reader) {
        assetTables.add(name);
        Frame frame = get(name);
        int errors = 0;
        for (Frame.Row row : frame.rows()) {
            try {
                if (row.id().isEmpty()) {
                    throw new InputException(
                            row.place(), "a row of the table " + name + " has no id", "Fill it in, or remove the row.");
                }
                if (frame.row(row.id()).orElseThrow() != row) {
                    throw row.error("an earlier row has the same id", "Rename or remove one.");
                }
                reader.read(row);
            } catch (InputException e) {
                if (++errors <= MAX_ERRORS_PER_TABLE) {
                    grid.problems().addAll(e.problems());
                }
            }
        }
        if (errors > MAX_ERRORS_PER_TABLE) {
            grid.problems()
                    .error(
                            frame.place(),
                            errors - MAX_ERRORS_PER_TABLE + " more rows of the table " + name + " have errors",
                            "Correct those above first.");
        }
    }

    /** Records that a row is not in the grid. The reason is a clause that can follow "because". */
    public void leaveOut(Frame.Row row, String reason) {
        if (leftOut.add(row)) {
            grid.ledger().leftOut(kind(row.table()), row.label(), row.place(), reason);
        }
    }

    /** Enters every table in the ledger, and lists the columns of assets that were not used. */
    public void account(UnaryOperator<String> whyUnused) {
        ImportLedger ledger = grid.ledger();
        Map<String, List<Frame>> unused = new LinkedHashMap<>();
        frames.forEach((name, frame) -> {
            if (consulted.contains(name)) {
                ledger.read(kind(name), frame.rows().size());
                ledger.used(kind(name), (int) frame.rows().stream()
                        .filter(row -> !leftOut.contains(row))
                        .count());
            } else if (!frame.rows().isEmpty()) {
                unused.computeIfAbsent(whyUnused.apply(name), reason -> new ArrayList<>())
                        .add(frame);
            }
        });
        unused.forEach((reason, group) -> {
            String kind = "rows of "
                    + group.stream()
                            .map(frame -> frame.name()
                                    + (group.size() > 1 ? " (" + frame.rows().size() + ")" : ""))
                            .collect(Collectors.joining(", "));
            int count = group.stream().mapToInt(frame -> frame.rows().size()).sum();
            ledger.read(kind, count);
            ledger.leftOut(kind, count, reason);
        });
        String columns = assetTables.stream()
                .map(this::get)
                .filter(frame -> !frame.unusedColumns().isEmpty())
                .map(frame -> String.join(", ", frame.unusedColumns()) + " of " + frame.name())
                .collect(Collectors.joining("; "));
        if (!columns.isEmpty()) {
            grid.problems().ignored(grid.file(), "the columns " + columns);
        }
    }

    private static String kind(String table) {
        return "rows of " + table;
    }
}
