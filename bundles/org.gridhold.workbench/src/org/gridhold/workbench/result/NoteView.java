package org.gridhold.workbench.result;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.gridhold.api.result.Note;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Widgets;
import org.gridhold.workbench.api.ResultView;
import org.gridhold.workbench.api.ViewContext;

/** Shows a note as a paragraph. */
public final class NoteView implements ResultView<Note> {
    @Override
    public Control create(Composite parent, Note note, ViewContext context) {
        Label text = Widgets.paragraph(parent, note.text(), Look.ink());
        text.setFont(Look.font(1, SWT.NORMAL));
        return text;
    }
}
