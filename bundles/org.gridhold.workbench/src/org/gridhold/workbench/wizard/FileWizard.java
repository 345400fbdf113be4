package org.gridhold.workbench.wizard;

import java.util.Optional;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.gridhold.api.InputException;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Workspace;

/** A wizard that writes something, and stays open with the reason if it cannot. */
public abstract class FileWizard extends Wizard {
    private final Optional<IResource> near;

    /** The resource is the one that the user has selected. */
    FileWizard(String title, Optional<IResource> near) {
        this.near = near;
        setWindowTitle(title);
        setNeedsProgressMonitor(true);
    }

    abstract void finish() throws InputException;

    Optional<IResource> near() {
        return near;
    }

    /** The dialog, not yet open. */
    public WizardDialog dialog() {
        WizardDialog dialog =
                new WizardDialog(Workspace.page().getWorkbenchWindow().getShell(), this);
        dialog.setMinimumPageSize(600, 260);
        return dialog;
    }

    @Override
    public boolean performFinish() {
        try {
            finish();
            return true;
        } catch (InputException e) {
            Messages.refuse(getWindowTitle(), e);
            return false;
        }
    }
}
