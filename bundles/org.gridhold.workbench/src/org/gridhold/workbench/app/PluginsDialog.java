package org.gridhold.workbench.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.gridhold.study.registry.UserPlugins;
import org.gridhold.workbench.Background;
import org.gridhold.workbench.Messages;

/** Lists, installs and removes the user's plug-ins. A change takes effect at once. */
public final class PluginsDialog extends TitleAreaDialog {
    private static final int INSTALL = IDialogConstants.CLIENT_ID;
    private static final int REMOVE = INSTALL + 1;

    private Table table;

    public PluginsDialog(Shell parent) {
        super(parent);
        setHelpAvailable(false);
    }

    /** Installs a jar, or says why it cannot be. */
    public void install(Path jar) {
        change(monitor -> "Installed " + UserPlugins.install(jar).id() + ". New studies can use it now.");
    }

    @Override
    public void create() {
        super.create();
        getShell().setText("Plug-ins");
        setTitle("Your plug-ins");
        change(
                monitor ->
                        "A plug-in adds analyses, hazards, formats or views. It runs with all your rights, so install only what you trust.");
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        Composite area = (Composite) super.createDialogArea(parent);
        table = new Table(area, SWT.SINGLE | SWT.FULL_SELECTION);
        GridDataFactory.fillDefaults().grab(true, true).hint(740, 220).applyTo(table);
        table.setHeaderVisible(true);
        for (String heading : List.of("Name", "Id", "Version", "State")) {
            TableColumn column = new TableColumn(table, SWT.LEFT);
            column.setText(heading);
            column.setWidth(heading.equals("Version") ? 110 : 210);
        }
        table.addListener(SWT.Selection, event -> getButton(REMOVE).setEnabled(table.getSelectionCount() > 0));
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, INSTALL, "&Install…", false);
        createButton(parent, REMOVE, "&Remove", false).setEnabled(false);
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, true);
    }

    @Override
    protected void buttonPressed(int button) {
        if (button == INSTALL) {
            FileDialog chooser = new FileDialog(getShell(), SWT.OPEN);
            chooser.setFilterExtensions(new String[] {"*.jar"});
            Optional.ofNullable(chooser.open()).map(Path::of).ifPresent(this::install);
        } else if (button == REMOVE) {
            String id = table.getSelection()[0].getText(1);
            change(monitor -> {
                UserPlugins.remove(id);
                return "Removed " + id + ".";
            });
        } else {
            super.buttonPressed(button);
        }
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    /** Does work that ends in a message, and lists the plug-ins again. */
    private void change(Background.Work<String> work) {
        Background.start(
                "Updating the plug-ins",
                table,
                monitor -> Map.entry(work.call(monitor), UserPlugins.list()),
                done -> {
                    setErrorMessage(null);
                    setMessage(done.getKey());
                    table.removeAll();
                    done.getValue()
                            .forEach(plugin -> new TableItem(table, SWT.NONE).setText(new String[] {
                                plugin.name(),
                                plugin.id(),
                                plugin.version(),
                                plugin.fault().isEmpty() ? "In use" : plugin.fault()
                            }));
                    getButton(REMOVE).setEnabled(false);
                },
                refusal -> Messages.refuse("Plug-ins", refusal));
    }
}
