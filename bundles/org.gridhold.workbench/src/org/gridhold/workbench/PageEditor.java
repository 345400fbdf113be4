package org.gridhold.workbench;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;

/** An editor of no file, with nothing to save. */
public abstract class PageEditor extends EditorPart {
    /** What such an editor shows. It is not restored after a restart. */
    public record Input(String title, List<Path> files) implements IEditorInput {
        @Override
        public boolean exists() {
            return false;
        }

        @Override
        public ImageDescriptor getImageDescriptor() {
            return null;
        }

        @Override
        public String getName() {
            return title;
        }

        @Override
        public IPersistableElement getPersistable() {
            return null;
        }

        @Override
        public String getToolTipText() {
            return title;
        }

        @Override
        public <T> T getAdapter(Class<T> type) {
            return null;
        }
    }

    private Composite page;

    /** Opens the editor whose id ends in the given word. */
    public static IEditorPart open(String kind, Input input) {
        try {
            return Workspace.page().openEditor(input, Look.BUNDLE + "." + kind);
        } catch (PartInitException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Fills a scrolling column. */
    protected abstract void fill(Composite column, Input input);

    public Composite control() {
        return page;
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
        setPartName(input.getName());
    }

    @Override
    public void createPartControl(Composite parent) {
        page = Widgets.scrolling(Widgets.on(Look.paper(), Widgets.box(parent, 1, 0)));
        fill(page, (Input) getEditorInput());
    }

    @Override
    public void setFocus() {
        page.forceFocus();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void doSaveAs() {
        throw new UnsupportedOperationException();
    }
}
