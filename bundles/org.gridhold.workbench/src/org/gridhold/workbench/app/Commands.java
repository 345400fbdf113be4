package org.gridhold.workbench.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.gridhold.report.ResultFolder;
import org.gridhold.study.registry.Registry;
import org.gridhold.tables.Names;
import org.gridhold.workbench.FileEditor;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Workspace;
import org.gridhold.workbench.result.CompareEditor;
import org.gridhold.workbench.study.StudyEditor;
import org.gridhold.workbench.wizard.ExportWizard;
import org.gridhold.workbench.wizard.ImportWizard;
import org.gridhold.workbench.wizard.NewGridWizard;
import org.gridhold.workbench.wizard.NewProjectWizard;
import org.gridhold.workbench.wizard.NewStudyWizard;

/** Carries out the workbench's own commands, each named by the last word of its id. */
public final class Commands extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
        run(event.getCommand().getId().substring(Look.BUNDLE.length() + 1));
        return null;
    }

    static void run(String name) {
        Shell shell = Workspace.page().getWorkbenchWindow().getShell();
        Optional<IResource> near = subject();
        switch (name) {
            case "newProject" -> new NewProjectWizard().dialog().open();
            case "newGrid" -> new NewGridWizard(near).dialog().open();
            case "newStudy" -> new NewStudyWizard(near).dialog().open();
            case "import" -> new ImportWizard(near, List.of()).dialog().open();
            case "export" -> new ExportWizard(near).dialog().open();
            case "open" ->
                Optional.ofNullable(new FileDialog(shell, SWT.OPEN).open())
                        .map(Path::of)
                        .ifPresent(Commands::openOrImport);
            case "run" ->
                near.filter(resource -> "study".equalsIgnoreCase(resource.getFileExtension()))
                        .map(Workspace::path)
                        .ifPresentOrElse(
                                StudyEditor::openAndRun,
                                () -> MessageDialog.openInformation(shell, "Run", "Open or select a study first."));
            case "compare" -> compare(shell);
            case "plugins" -> new PluginsDialog(shell).open();
            case "theme" -> Themes.toggle(shell);
            case "welcome" -> Welcome.open();
            default -> throw new IllegalArgumentException(name);
        }
    }

    /** A file of a format that can be imported goes to the import wizard. */
    static void openOrImport(Path path) {
        String extension = Names.extension(path);
        boolean foreign = Files.isRegularFile(path)
                && !extension.equals("grid")
                && !path.endsWith(ResultFolder.JSON)
                && Registry.importers().stream()
                        .anyMatch(format -> format.extensions().contains(extension));
        if (foreign) {
            new ImportWizard(subject(), List.of(path.toAbsolutePath())).dialog().open();
        } else {
            Workspace.open(path);
        }
    }

    private static void compare(Shell shell) {
        List<Path> results = selection().stream()
                .flatMap(resource -> Workspace.result(resource).stream())
                .map(Workspace::path)
                .toList();
        if (results.size() < 2) {
            MessageDialog.openInformation(
                    shell, "Compare Results", "Select two or more results in the Project Explorer first.");
        } else {
            CompareEditor.open(results);
        }
    }

    /** What a command is about: the file of the active editor, or else the selected resource. */
    private static Optional<IResource> subject() {
        IWorkbenchPage page = Workspace.page();
        return !(page.getActivePart() instanceof Explorer) && page.getActiveEditor() instanceof FileEditor<?> editor
                ? Optional.of(editor.file())
                : selection().stream().findFirst();
    }

    private static List<IResource> selection() {
        return Workspace.page().findView(Explorer.ID) instanceof Explorer explorer ? explorer.selection() : List.of();
    }
}
