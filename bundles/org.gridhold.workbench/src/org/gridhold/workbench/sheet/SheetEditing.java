package org.gridhold.workbench.sheet;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.gridhold.api.InputException;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Widgets;

/** Edits a sheet in place. A value that is typed goes into the current column of every selected row. */
final class SheetEditing {
    private interface Change {
        void make() throws InputException;
    }

    private final SheetView view;
    private final Table table;
    private final Cells.Editable cells;
    private final TableEditor place;
    private int column;

    SheetEditing(SheetView view, Cells.Editable cells, ToolBar tools) {
        this.view = view;
        this.cells = cells;
        table = view.table();
        place = new TableEditor(table);
        place.grabHorizontal = true;
        table.setLinesVisible(true);
        Widgets.tool(tools, SWT.PUSH, "add", "Add a row", this::add).setText("Add");
        Widgets.tool(tools, SWT.PUSH, "remove", "Remove the selected rows", this::remove)
                .setText("Remove");
        table.addListener(SWT.MouseDown, this::point);
        table.addListener(SWT.MouseDoubleClick, event -> open(null));
        table.addListener(SWT.KeyDown, this::key);
        table.addListener(SWT.PaintItem, event -> {
            if (event.index == column && (event.detail & SWT.SELECTED) != 0) {
                event.gc.setBackground(Look.colour(0));
                event.gc.setAlpha(70);
                event.gc.fillRectangle(
                        ((TableItem) event.item).getBounds(column).x - 2,
                        event.y,
                        table.getColumn(column).getWidth() + 4,
                        event.height);
                event.gc.setAlpha(255);
            }
        });
    }

    void fill(IMenuManager menu) {
        menu.add(Widgets.action("&Paste", this::paste));
        menu.add(new Separator());
        int selected = table.getSelectionCount();
        if (selected > 0) {
            String title = Widgets.literal(cells.headings().get(column).title());
            menu.add(Widgets.action(
                    "&Edit " + title + (selected > 1 ? " in " + selected + " Rows" : "") + "\tF2", () -> open(null)));
            menu.add(Widgets.action(selected > 1 ? "&Remove " + selected + " Rows" : "&Remove Row", this::remove));
        }
        menu.add(Widgets.action("&Add Row", this::add));
    }

    private void point(Event event) {
        TableItem item = table.getItem(new Point(event.x, event.y));
        if (item != null) {
            IntStream.range(0, cells.headings().size())
                    .filter(c -> item.getBounds(c).x <= event.x)
                    .max()
                    .ifPresent(this::moveTo);
        }
    }

    private void moveTo(int target) {
        column = Math.clamp(target, 0, cells.headings().size() - 1);
        table.showColumn(table.getColumn(column));
        table.redraw();
    }

    private void key(Event event) {
        boolean plain = (event.stateMask & (SWT.MOD1 | SWT.ALT)) == 0;
        if (event.stateMask == SWT.MOD1 && event.keyCode == 'v') {
            paste();
        } else if (event.keyCode == SWT.ARROW_LEFT || event.keyCode == SWT.ARROW_RIGHT) {
            moveTo(column + (event.keyCode == SWT.ARROW_LEFT ? -1 : 1));
        } else if (event.keyCode == SWT.F2 || event.character == SWT.CR) {
            open(null);
        } else if (event.keyCode == SWT.DEL) {
            set(view.selected(), column, "");
        } else if (plain && event.character > ' ') {
            open(String.valueOf(event.character));
        } else {
            return;
        }
        event.doit = false;
    }

    /** Opens the cell, with the typed text in place of its own if there is any. */
    private void open(String typed) {
        List<Integer> rows = view.selected();
        if (rows.isEmpty()) {
            return;
        }
        int edited = column;
        String old = cells.text(rows.getFirst(), edited);
        List<String> options = cells.headings().get(edited).options();
        TableItem item = table.getItem(view.rows().indexOf(rows.getFirst()));
        table.showItem(item);
        if (!options.isEmpty()) {
            MenuManager menu = new MenuManager();
            options.forEach(option -> menu.add(Widgets.action(
                    option.isEmpty() ? "(none)" : Widgets.literal(option), () -> set(rows, edited, option))));
            Rectangle cell = item.getBounds(edited);
            Menu popup = menu.createContextMenu(table);
            popup.setLocation(table.toDisplay(cell.x, cell.y + cell.height));
            popup.setVisible(true);
            return;
        }
        Text text = new Text(table, SWT.NONE);
        text.setText(typed == null ? old : typed);
        AtomicBoolean closed = new AtomicBoolean();
        Consumer<Boolean> close = keep -> {
            if (!closed.getAndSet(true)) {
                String value = text.getText();
                text.dispose();
                table.setFocus();
                if (keep) {
                    set(rows, edited, value);
                }
            }
        };
        text.addListener(SWT.FocusOut, event -> close.accept(!text.getText().equals(old)));
        text.addListener(SWT.Traverse, event -> {
            if (List.of(SWT.TRAVERSE_RETURN, SWT.TRAVERSE_ESCAPE, SWT.TRAVERSE_TAB_NEXT)
                    .contains(event.detail)) {
                close.accept(event.detail != SWT.TRAVERSE_ESCAPE);
                moveTo(edited + (event.detail == SWT.TRAVERSE_TAB_NEXT ? 1 : 0));
                event.detail = SWT.TRAVERSE_NONE;
                event.doit = true;
            }
        });
        place.setEditor(text, item, edited);
        text.setFocus();
        text.setSelection(typed == null ? 0 : 1, text.getCharCount());
    }

    private void set(List<Integer> rows, int edited, String text) {
        make(() -> cells.apply(
                rows.stream().map(row -> new Cells.Edit(row, edited, text)).toList()));
    }

    private void paste() {
        Clipboard clipboard = new Clipboard(table.getDisplay());
        Object content = clipboard.getContents(TextTransfer.getInstance());
        clipboard.dispose();
        if (content instanceof String text) {
            make(() -> cells.apply(Clips.paste(cells, text, view.rows(), view.selected(), column)));
        }
    }

    private void add() {
        make(() -> {
            cells.addRow();
            view.refresh();
            view.reveal(cells.rowCount() - 1);
            table.notifyListeners(SWT.Selection, new Event());
            table.setFocus();
        });
    }

    private void remove() {
        List<Integer> rows = view.selected();
        table.deselectAll();
        make(() -> cells.removeRows(rows));
    }

    private void make(Change change) {
        try {
            change.make();
            view.refresh();
        } catch (InputException e) {
            Messages.refuse("Nothing was changed", e);
        }
    }
}
