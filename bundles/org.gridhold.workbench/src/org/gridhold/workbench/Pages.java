package org.gridhold.workbench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;

/** Tabs whose pages are made when they are first shown. */
public final class Pages {
    private final CTabFolder folder;
    private final Map<String, Consumer<Composite>> makers = new LinkedHashMap<>();

    public Pages(Composite parent) {
        folder = Widgets.fill(Widgets.on(Look.panel(), new CTabFolder(parent, SWT.TOP | SWT.FLAT)));
        folder.setForeground(Look.colour(Look.quiet()));
        folder.setSelectionBackground(Look.colour(Look.paper()));
        folder.setSelectionForeground(Look.colour(Look.ink()));
        folder.setTabHeight(folder.getTabHeight() + 6);
        folder.addListener(SWT.Selection, event -> show(current()));
    }

    /** Adds a page. The maker gets an empty box with one column. */
    public void add(String title, Consumer<Composite> maker) {
        CTabItem tab = new CTabItem(folder, SWT.NONE);
        tab.setText("  " + title + "  ");
        tab.setData(title);
        makers.put(title, maker);
    }

    public List<String> titles() {
        return List.copyOf(makers.keySet());
    }

    /** The title of the page on show, or the empty string. */
    public String current() {
        return folder.getSelection() == null
                ? ""
                : (String) folder.getSelection().getData();
    }

    /** Shows the page with this title, or else the first. */
    public void show(String title) {
        CTabItem tab = folder.getItem(Math.max(0, titles().indexOf(title)));
        if (tab.getControl() == null) {
            Composite page = Widgets.on(Look.paper(), Widgets.box(folder, 1, 0));
            makers.get(tab.getData()).accept(page);
            tab.setControl(page);
        }
        folder.setSelection(tab);
    }
}
