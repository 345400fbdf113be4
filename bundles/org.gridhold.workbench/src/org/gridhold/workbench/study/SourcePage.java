package org.gridhold.workbench.study;

import java.util.regex.Pattern;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.CompositeRuler;
import org.eclipse.jface.text.source.LineNumberRulerColumn;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Widgets;

/** A study's text, with its keys and comments set off. */
final class SourcePage {
    private static final Pattern KEY_OR_COMMENT = Pattern.compile("^[\\s-]*([^#:\\[{'\"]+):(?=\\s|$)|(?:^|\\s)(#.*)");

    private final SourceViewer viewer;

    SourcePage(Composite parent, IDocument text) {
        CompositeRuler ruler = new CompositeRuler();
        LineNumberRulerColumn numbers = new LineNumberRulerColumn();
        numbers.setForeground(Look.colour(Look.quiet()));
        numbers.setBackground(Look.colour(Look.paper()));
        ruler.addDecorator(0, numbers);
        viewer = new SourceViewer(parent, ruler, SWT.V_SCROLL | SWT.H_SCROLL);
        Widgets.fill(Widgets.on(Look.paper(), viewer.getControl()));
        StyledText widget = Widgets.on(Look.paper(), viewer.getTextWidget());
        Widgets.on(Look.paper(), numbers.getControl());
        Widgets.on(Look.paper(), ruler.getControl());
        widget.setFont(JFaceResources.getTextFont());
        numbers.setFont(JFaceResources.getTextFont());
        widget.setLeftMargin(10);
        widget.addLineStyleListener(event -> event.styles = KEY_OR_COMMENT
                .matcher(event.lineText)
                .results()
                .map(match -> {
                    int group = match.group(1) == null ? 2 : 1;
                    return new StyleRange(
                            event.lineOffset + match.start(group),
                            match.group(group).length(),
                            Look.colour(group == 1 ? Look.accent() : Look.quiet()),
                            null);
                })
                .toArray(StyleRange[]::new));
        viewer.setDocument(text);
    }

    /** Selects a line, counted from 1. */
    void reveal(int line) {
        StyledText widget = viewer.getTextWidget();
        int index = Math.clamp(line - 1, 0, widget.getLineCount() - 1);
        widget.setSelection(
                widget.getOffsetAtLine(index),
                widget.getOffsetAtLine(index) + widget.getLine(index).length());
        widget.setFocus();
    }
}
