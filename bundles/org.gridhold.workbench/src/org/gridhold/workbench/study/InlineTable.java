package org.gridhold.workbench.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.gridhold.api.InputException;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.api.table.InputColumn;
import org.gridhold.study.file.Value;
import org.gridhold.tables.CsvReader;
import org.gridhold.tables.Names;
import org.gridhold.tables.Sheet;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Widgets;
import org.gridhold.workbench.sheet.Cells;
import org.gridhold.workbench.sheet.SheetView;

/** A table that is written in a study, and the dialog that edits it. */
final class InlineTable implements Cells.Editable {
    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();
    private final ParameterType.Tabular type;

    private InlineTable(ParameterType.Tabular type, List<List<String>> written) {
        this.type = type;
        header = new ArrayList<>(written.isEmpty() ? List.of() : written.getFirst());
        for (InputColumn<?> column : type.columns()) {
            if (header.stream().noneMatch(name -> names(column, name))) {
                header.add(column.key());
            }
        }
        written.stream().skip(1).forEach(row -> rows.add(new ArrayList<>(row)));
    }

    /** The header and the rows of a value; none if it is not a table written in the study. */
    static List<List<String>> rowsOf(Optional<Value> value) {
        try {
            List<Sheet.Row> found = switch (value.orElse(null)) {
                case Value.Rows inline -> inline.sheet().rows();
                case Value.Scalar block
                when block.text().contains("\n") ->
                    CsvReader.parse("", block.place(), block.text()).rows();
                case null, default -> List.of();
            };
            return found.stream().map(Sheet.Row::cells).toList();
        } catch (InputException e) {
            // The check of the study reports it, and the text is shown as it is.
            return List.of();
        }
    }

    /** The header and the rows after the user's edits, unless the user cancels. Empty columns are left out. */
    static Optional<List<List<String>>> edit(
            Shell shell, Field field, ParameterType.Tabular type, List<List<String>> written) {
        InlineTable table = new InlineTable(type, written);
        Dialog dialog = new Dialog(shell) {
            @Override
            protected Control createDialogArea(Composite parent) {
                getShell().setText(field.title());
                Composite area = Widgets.on(Look.paper(), Widgets.box(parent, 1, 12));
                GridDataFactory.fillDefaults().grab(true, true).hint(720, 440).applyTo(area);
                Widgets.caption(area, field.parameter().help() + " Rows can be pasted from a spreadsheet.");
                Composite stage = Widgets.fill(Widgets.box(area, 1, 0));
                table.showIn(stage);
                if (type.open()) {
                    Widgets.link(area, "Add a column", () -> table.addColumn(stage));
                }
                return area;
            }

            @Override
            protected boolean isResizable() {
                return true;
            }
        };
        return dialog.open() == Window.OK && !table.rows.isEmpty() ? Optional.of(table.filled()) : Optional.empty();
    }

    @Override
    public List<Heading> headings() {
        return header.stream()
                .map(name -> new Heading(
                        name,
                        name,
                        type.columns().stream()
                                .filter(column -> names(column, name))
                                .map(column -> (column.required() ? "Required " : "Optional ") + column.unit() + " "
                                        + column.bounds())
                                .findFirst()
                                .orElse("")
                                .strip(),
                        false,
                        List.of()))
                .toList();
    }

    @Override
    public int rowCount() {
        return rows.size();
    }

    @Override
    public String text(int row, int column) {
        return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }

    @Override
    public void apply(List<Edit> edits) {
        for (Edit edit : edits) {
            while (rows.size() <= edit.row()) {
                addRow();
            }
            List<String> row = rows.get(edit.row());
            row.addAll(Collections.nCopies(Math.max(0, header.size() - row.size()), ""));
            row.set(edit.column(), edit.text());
        }
    }

    @Override
    public void addRow() {
        rows.add(new ArrayList<>());
    }

    @Override
    public void removeRows(List<Integer> indices) {
        indices.stream().sorted(Comparator.reverseOrder()).forEach(index -> rows.remove((int) index));
    }

    @Override
    public boolean isKeyed() {
        return false;
    }

    private void showIn(Composite stage) {
        Widgets.clear(stage);
        new SheetView(stage, this).control().requestLayout();
    }

    private void addColumn(Composite stage) {
        InputDialog name = new InputDialog(
                stage.getShell(),
                "Add a Column",
                "Heading:",
                "",
                text -> text.isBlank() || header.contains(text.strip()) ? "Give a new heading." : null);
        if (name.open() == Window.OK) {
            header.add(name.getValue().strip());
            showIn(stage);
        }
    }

    private List<List<String>> filled() {
        List<Integer> used = IntStream.range(0, header.size())
                .filter(column -> IntStream.range(0, rows.size())
                        .anyMatch(row -> !text(row, column).isEmpty()))
                .boxed()
                .toList();
        return IntStream.range(-1, rows.size())
                .mapToObj(row -> used.stream()
                        .map(column -> row < 0 ? header.get(column) : text(row, column))
                        .toList())
                .toList();
    }

    /** A heading may end in another unit than the key does. */
    private static boolean names(InputColumn<?> column, String heading) {
        String stem = column.unit().isEmpty() ? column.key() : column.key().replaceFirst("_[^_]+$", "");
        return Stream.concat(Stream.of(column.key(), stem), column.aliases().stream())
                .anyMatch(name -> column.unit().isEmpty()
                        ? Names.squash(heading).equals(Names.squash(name))
                        : Names.squash(heading).startsWith(Names.squash(name)));
    }
}
