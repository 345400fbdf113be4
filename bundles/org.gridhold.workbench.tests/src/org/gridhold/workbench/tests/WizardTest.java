package org.gridhold.workbench.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.gridhold.model.io.GridFiles;
import org.gridhold.workbench.Workspace;
import org.gridhold.workbench.grid.GridEditor;
import org.gridhold.workbench.wizard.ExportWizard;
import org.gridhold.workbench.wizard.FileWizard;
import org.gridhold.workbench.wizard.ImportWizard;
import org.gridhold.workbench.wizard.NewStudyWizard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WizardTest extends Ui {
    private static WizardDialog start(FileWizard wizard) {
        WizardDialog dialog = wizard.dialog();
        dialog.setBlockOnOpen(false);
        dialog.open();
        settle();
        return dialog;
    }

    private static void finish(WizardDialog dialog) {
        assertThat(dialog.getCurrentPage().getWizard().canFinish()).isTrue();
        assertThat(dialog.getCurrentPage().getWizard().performFinish()).isTrue();
        dialog.close();
    }

    @Test
    void aGridIsExportedImportedAndStudied() throws Exception {
        Path original = scratch("gb29.grid");
        IFile near = Workspace.file(original);
        WizardDialog export = start(new ExportWizard(Optional.of(near)));
        choose(all(export.getShell(), Combo.class).get(1), format -> format.contains(".xlsx"));
        all(export.getShell(), Text.class).stream()
                .filter(Text::getEditable)
                .findFirst()
                .orElseThrow()
                .setText(original.getParent().toString());
        finish(export);

        WizardDialog importing =
                start(new ImportWizard(Optional.of(near), List.of(original.resolveSibling("gb29.xlsx"))));
        assertThat(importing.getCurrentPage().getWizard().canFinish()).isFalse();
        importing.showPage(importing.getCurrentPage().getNextPage());
        assertThat(all(importing.getShell(), Text.class))
                .anyMatch(text -> text.getText().contains("buses 29"));
        finish(importing);
        GridEditor imported = open(original.resolveSibling("gb29-2.grid"), GridEditor.class);
        assertThat(imported.document().grid().getBranches())
                .hasSameSizeAs(GridFiles.load(original).getBranches());

        WizardDialog study = start(new NewStudyWizard(Optional.of(imported.file())));
        org.eclipse.swt.widgets.List analyses =
                all(study.getShell(), org.eclipse.swt.widgets.List.class).getFirst();
        analyses.select(analyses.indexOf("Tests: Probe"));
        analyses.notifyListeners(SWT.Selection, new Event());
        finish(study);
        assertThat(run(original.resolveSibling("probe.study"))
                        .result()
                        .provenance()
                        .inputs())
                .anyMatch(input -> input.path().endsWith("gb29-2.grid"));
    }

    @Test
    void theOptionsOfAFormatHaveAPageOfTheirOwn() throws Exception {
        Path grid = scratch("gb29.grid");
        Path script =
                Files.writeString(grid.resolveSibling("short.dss"), "New Circuit.c\nNew Line.a sourcebus x length=2\n");
        WizardDialog importing = start(new ImportWizard(Optional.of(Workspace.file(grid)), List.of(script)));
        importing.showPage(importing.getCurrentPage().getNextPage());
        choose(
                all(importing.getShell(), Combo.class).stream()
                        .filter(combo -> "import.length_unit".equals(combo.getData("key")))
                        .findFirst()
                        .orElseThrow(),
                "kft"::equals);
        importing.showPage(importing.getCurrentPage().getNextPage());
        assertThat(all(importing.getShell(), Text.class))
                .anyMatch(text -> text.getText().contains("Lengths with no unit are in kft"));
        importing.close();
    }

    @Test
    void aFileOutsideTheWorkspaceOpensWithNothingWrittenBesideIt(@TempDir Path folder) throws Exception {
        Path file = Files.copy(scratch("gb29.grid"), folder.resolve("far away.grid"));
        assertThat(open(file, GridEditor.class).document().grid().getBuses()).hasSize(29);
        assertThat(folder.toFile().list()).containsExactly("far away.grid");
    }
}
