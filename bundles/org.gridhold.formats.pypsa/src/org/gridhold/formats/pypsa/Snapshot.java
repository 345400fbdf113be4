package org.gridhold.formats.pypsa;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.network.imports.ImportLedger;

/** The values of the one snapshot that is imported. A time series overrides the static value of its attribute. */
final class Snapshot {
    private final Map<String, Frame> series = new TreeMap<>();
    private final Set<String> used = new HashSet<>();
    private final GridAssembler grid;
    private final List<Frame.Row> snapshots;
    private int position;

    /** Takes the time series out of the frames. */
    Snapshot(Map<String, Frame> frames, FrameSet tables, GridAssembler grid, Parameters options) throws InputException {
        this.grid = grid;
        frames.values().stream()
                .filter(frame -> frame.name().contains("-") && frame.columns().size() > 1)
                .forEach(frame -> series.put(frame.name(), frame));
        frames.keySet().removeAll(series.keySet());
        snapshots = tables.get("snapshots").rows().isEmpty() && !series.isEmpty()
                ? series.values().iterator().next().rows()
                : tables.get("snapshots").rows();
        for (Frame frame : series.values()) {
            if (frame.rows().size() != snapshots.size() && !frame.name().endsWith("-pw")) {
                throw new InputException(
                        frame.place(),
                        "it has " + frame.rows().size() + " rows, but the network has " + snapshots.size()
                                + " snapshots",
                        "Give it one row for each snapshot, in the order of snapshots.csv.");
            }
        }
        series.values()
                .forEach(frame -> warnOfStrangers(frame, frames.get(frame.name().split("-")[0])));
        List<String> names = snapshots.stream().map(Snapshot::name).toList();
        Optional<String> asked = options.find(PypsaImporter.SNAPSHOT);
        position = asked.isPresent() ? names.indexOf(asked.get()) : peak(tables.get("loads"));
        if (position < 0) {
            throw new InputException(
                    options.placeOf(PypsaImporter.SNAPSHOT),
                    "there is no snapshot '" + asked.orElseThrow() + "'",
                    names.isEmpty()
                            ? "Leave it out, since the folder has no snapshots."
                            : "Give one of: " + Problems.few(names) + ".");
        }
        if (names.size() > 1) {
            grid.assumed("the demands, outputs and available capacities are those of the snapshot "
                    + names.get(position)
                    + (asked.isPresent() ? "" : ", which has the highest demand; import.snapshot chooses another"));
        }
    }

    /** Whether the folder has a time series, such as buses-q. */
    boolean has(String table) {
        return series.containsKey(table);
    }

    /** An attribute of a component in this snapshot. */
    double value(Frame.Row row, String attribute, double otherwise) throws InputException {
        double fixed = row.number(attribute, otherwise);
        Frame frame = series.get(row.table() + "-" + attribute);
        if (frame == null) {
            return fixed;
        }
        used.add(frame.name());
        return frame.rows().get(position).number(row.id(), fixed);
    }

    /** A result if the component's table has any, in which PyPSA leaves out the zeros, or else a set point. */
    double resultOrSetPoint(Frame.Row row, String result, String setPoint, double otherwise) throws InputException {
        return has(row.table() + "-" + result) ? value(row, result, 0) : value(row, setPoint, otherwise);
    }

    /** Enters the time series in the ledger. */
    void account() {
        ImportLedger ledger = grid.ledger();
        ledger.read("snapshots", snapshots.size());
        ledger.used("snapshots", Math.min(1, snapshots.size()));
        ledger.leftOut("snapshots", snapshots.size() - 1, "a grid holds one moment");
        ledger.read("time series", series.size());
        ledger.used("time series", used.size());
        series.keySet().stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> ledger.leftOut(
                        "time series",
                        name,
                        grid.file(),
                        "Gridhold computes these results itself or has no place for them"));
    }

    /** A column that names no asset may be the demand of a load that would otherwise have none. */
    private void warnOfStrangers(Frame frame, Frame assets) {
        List<String> strangers = frame.columns().stream()
                .skip(1)
                .filter(column -> !column.isEmpty()
                        && (assets == null || assets.row(column).isEmpty()))
                .toList();
        if (!strangers.isEmpty() && !frame.name().endsWith("-pw")) {
            grid.problems()
                    .warning(
                            frame.place(),
                            "these columns name no asset, and are not used: " + Problems.few(strangers),
                            "Spell each as the table of its component does.");
        }
    }

    private int peak(Frame loads) throws InputException {
        int best = 0;
        double bestMw = Double.NEGATIVE_INFINITY;
        for (position = 0; has("loads-p_set") && position < snapshots.size(); position++) {
            double mw = 0;
            for (Frame.Row load : loads.rows()) {
                mw += load.flag("active", true) ? value(load, "p_set", 0) : 0;
            }
            if (mw > bestMw) {
                best = position;
                bestMw = mw;
            }
        }
        return best;
    }

    private static String name(Frame.Row row) {
        String name = Stream.of("snapshot", "period", "timestep")
                .map(row::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
        return name.isEmpty() ? row.id() : name;
    }
}
