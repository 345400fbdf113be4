package org.gridhold.workbench.wizard;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.gridhold.api.Place;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.presentation.NumberText;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.file.Value;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Widgets;

/** The options of the formats that are being imported. Their values are checked when the sources are read. */
final class ImportOptionsPage extends FormPage {
    private final Map<String, String> typed = new HashMap<>();
    private List<Parameter<?>> options = List.of();
    private Composite form;

    ImportOptionsPage() {
        super("Options of the import", "Tell the import what the files do not say. An empty field keeps its default.");
    }

    void offer(List<Parameter<?>> declared) {
        options = declared;
    }

    boolean isEmpty() {
        return options.isEmpty();
    }

    /** What the user has given for the options on offer, by key. */
    Map<String, Value> values() {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Parameter<?> option : options) {
            String text = typed.getOrDefault(option.key(), "").strip();
            if (!text.isEmpty()) {
                values.put(option.key(), new Value.Scalar(text, new Place(option.label(), 0), Path.of("")));
            }
        }
        return values;
    }

    @Override
    void fill(Composite page) {
        Composite frame = new Composite(page, SWT.NONE);
        frame.setLayout(new FillLayout());
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .span(2, 1)
                .hint(SWT.DEFAULT, 200)
                .applyTo(frame);
        form = Widgets.scrolling(frame);
    }

    @Override
    Optional<String> objection() {
        return Optional.empty();
    }

    @Override
    public void setVisible(boolean visible) {
        super.setVisible(visible);
        if (visible) {
            Widgets.clear(form);
            options.forEach(this::row);
            Widgets.reflow(form);
        }
    }

    private void row(Parameter<?> option) {
        Composite row = Widgets.row(form, 2);
        GridDataFactory.swtDefaults()
                .hint(210, SWT.DEFAULT)
                .applyTo(Widgets.paragraph(row, NumberText.titled(option.label(), option.unit()), Look.ink()));
        Control input = switch (option.type()) {
            case ParameterType.Flag flag -> choice(row, option, List.of("true", "false"));
            case ParameterType.Choice<?> choice ->
                choice(row, option, List.copyOf(choice.options().keySet()));
            default -> text(row, option);
        };
        input.setData("key", option.key());
        input.setToolTipText(Widgets.literal(option.key() + ": " + ParameterText.takes(option)));
        Widgets.paragraph(form, option.help(), Look.quiet());
    }

    private Control choice(Composite row, Parameter<?> option, List<String> words) {
        List<String> all =
                Stream.concat(option.absence().stream(), words.stream()).toList();
        int chosen = all.indexOf(typed.getOrDefault(option.key(), ParameterText.defaultOf(option)));
        return Widgets.choice(row, all, chosen, index -> typed.put(option.key(), all.get(index)));
    }

    private Control text(Composite row, Parameter<?> option) {
        Text text = Widgets.text(row, typed.getOrDefault(option.key(), ""), ParameterText.defaultOf(option));
        text.addModifyListener(event -> typed.put(option.key(), text.getText()));
        return text;
    }
}
