package org.gridhold.workbench.tests;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.gridhold.api.result.Note;
import org.gridhold.workbench.api.ResultView;
import org.gridhold.workbench.api.ViewContext;

/** A stranger's view, which throws. */
public final class TrapView implements ResultView<Note> {
    @Override
    public boolean accepts(Note note) {
        return note.id().equals("trap");
    }

    @Override
    public Control create(Composite parent, Note note, ViewContext context) {
        throw new IllegalStateException("the trap sprang");
    }
}
