package org.gridhold.workbench.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.study.GridSources;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyParameter;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Widgets;
import org.gridhold.workbench.Workspace;

/** The form of a study, made from what its analysis, its hazards and its policy declare. */
final class StudyForm {
    private static final int LABEL_WIDTH = 190;
    private static final int INPUT_WIDTH = 270;

    private final StudyDocument document;
    private final Composite page;
    private final Map<Field, Label> helps = new LinkedHashMap<>();
    private final Runnable rebuild = this::buildSoon;
    private List<Problem> problems = List.of();
    private Set<String> inapplicable = Set.of();
    private boolean stale = true;

    StudyForm(Composite parent, StudyDocument document) {
        this.document = document;
        page = Widgets.scrolling(parent);
        parent.addListener(SWT.Show, event -> buildIfStale());
        buildIfStale();
    }

    /** The text was changed by something other than the form. */
    void invalidate() {
        stale = true;
        if (page.isVisible()) {
            page.getDisplay().asyncExec(this::buildIfStale);
        }
    }

    /** Puts each error in the place of its parameter's help, and greys the parameters that have no effect. */
    void showCheck(List<Problem> found, Set<String> withoutEffect) {
        problems = found;
        inapplicable = withoutEffect;
        helps.forEach((field, help) -> {
            Optional<Problem> error = found.stream()
                    .filter(problem -> problem.severity() == Problem.Severity.ERROR
                            && field.declared().keys().stream()
                                    .anyMatch(key -> problem.message().contains("'" + key + "'")))
                    .findFirst();
            boolean idle = inapplicable.contains(field.key());
            // The input stays enabled, so that a value with no effect can be cleared.
            help.getParent().getChildren()[0].setForeground(Look.colour(idle ? Look.quiet() : Look.ink()));
            help.setText(Widgets.literal(
                    error.map(Messages::text).orElse((idle ? "No effect in this study. " : "") + help(field))));
            help.setForeground(Look.colour(error.isPresent() ? Look.alarm() : Look.quiet()));
        });
        Widgets.reflow(page);
    }

    /** A row with a label, a cell for up to three inputs, and room for one more control. */
    static Composite row(Composite page, String label, int depth, Consumer<Composite> input) {
        Composite row = Widgets.row(page, 3);
        ((GridLayout) row.getLayout()).horizontalSpacing = 12;
        int indent = 14 * Math.min(depth, 4);
        GridDataFactory.swtDefaults()
                .hint(LABEL_WIDTH - indent, SWT.DEFAULT)
                .indent(indent, 0)
                .applyTo(Widgets.paragraph(row, label, Look.ink()));
        Composite cell = Widgets.box(row, 3, 0);
        GridDataFactory.swtDefaults().hint(INPUT_WIDTH, SWT.DEFAULT).applyTo(cell);
        input.accept(cell);
        return row;
    }

    private static Label explain(Composite row, String help) {
        Label text = Widgets.paragraph(row, help, Look.quiet());
        text.setFont(Look.font(-1, SWT.NORMAL));
        return text;
    }

    /** Later, since the control that asks for it will be disposed. */
    private void buildSoon() {
        stale = true;
        page.getDisplay().asyncExec(this::buildIfStale);
    }

    private void buildIfStale() {
        if (!stale || page.isDisposed()) {
            return;
        }
        stale = false;
        ScrolledComposite scroller = (ScrolledComposite) page.getParent();
        Point origin = scroller.getOrigin();
        if (Stream.iterate(page.getDisplay().getFocusControl(), Objects::nonNull, Control::getParent)
                .anyMatch(page::equals)) {
            scroller.forceFocus();
        }
        Widgets.clear(page);
        helps.clear();
        try {
            build(document.study());
        } catch (InputException e) {
            Messages.banners(page, e.problems(), 5);
            Widgets.caption(page, "The form is back as soon as this is mended on the Source page.");
        }
        showCheck(problems, inapplicable);
        scroller.setOrigin(origin);
    }

    private void build(Study study) throws InputException {
        general(study);
        Contribution<Analysis> analysis =
                Registry.analysis(study.analysis().text(), study.analysis().place());
        List<Field> varied = Field.of(analysis, study.parameters());
        List<Field> fields = Stream.concat(
                        varied.stream(),
                        GridSources.options(study.grid()).stream()
                                .map(option -> new Field(new StudyParameter("", option, 0))))
                .toList();
        FieldInput inputs = new FieldInput(document, rebuild, StudyDocument.PARAMETERS, study.parameters());
        Map<String, List<Field>> groups = fields.stream()
                .collect(Collectors.groupingBy(
                        field -> field.key().contains(".") ? field.key().split("\\.")[0] : "parameters",
                        LinkedHashMap::new,
                        Collectors.toList()));
        groups.forEach((group, members) -> {
            Widgets.section(
                    page,
                    members.getFirst().declared().choice().isPresent()
                            ? members.getFirst().parameter().label()
                            : Widgets.capitalised(group.replace('_', ' ')));
            members.forEach(field -> helps.put(
                    field,
                    explain(
                            row(page, field.title(), field.declared().depth(), cell -> inputs.create(cell, field)),
                            "")));
        });
        List<String> strangers = study.parameters().keySet().stream()
                .filter(key -> fields.stream().noneMatch(field -> field.hasKey(key)))
                .toList();
        if (!strangers.isEmpty()) {
            Widgets.section(page, "Not of this analysis");
        }
        for (String key : strangers) {
            row(
                    page,
                    key,
                    0,
                    row -> Widgets.link(row, "Remove", () -> {
                        document.edit(text -> text.remove(StudyDocument.PARAMETERS, key));
                        rebuild.run();
                    }));
        }
        new VariantsForm(page, document, rebuild, varied).create(study);
    }

    private void general(Study study) {
        List<Contribution<Analysis>> analyses = Registry.analyses();
        int chosen = analyses.stream()
                .map(Contribution::id)
                .toList()
                .indexOf(study.analysis().text().toLowerCase(Locale.ROOT));
        Widgets.heading(page, "Study", 2);
        explain(
                row(
                        page,
                        "Analysis",
                        0,
                        row -> Widgets.choice(
                                row, analyses.stream().map(Contribution::name).toList(), chosen, index -> {
                                    document.set(
                                            StudyDocument.TOP,
                                            "analysis",
                                            analyses.get(index).id(),
                                            StudyText::scalar);
                                    rebuild.run();
                                })),
                chosen < 0 ? "" : analyses.get(chosen).description());
        explain(
                row(page, "Grid", 0, cell -> grid(cell, study)),
                "A grid, or any file that can be imported. Separate several with semicolons.");
        words("Title", "title", study.title());
        words("Description", "description", study.description());
    }

    private void grid(Composite row, Study study) {
        Text paths = Widgets.text(
                row, study.grid().stream().map(document::relative).collect(Collectors.joining("; ")), "required");
        paths.addModifyListener(event -> document.set(
                StudyDocument.TOP,
                "grid",
                paths.getText(),
                typed -> typed.contains(";")
                        ? StudyText.list(List.of(typed.split("\\s*;\\s*")))
                        : StudyText.scalar(typed)));
        Widgets.button(
                row,
                "File…",
                () -> FieldInput.browse(row.getShell(), document, "Grid").ifPresent(paths::setText));
        Widgets.tool(
                Widgets.toolBar(row),
                SWT.PUSH,
                "grid",
                "Open the grid",
                () -> Workspace.open(document.file()
                        .resolveSibling(paths.getText().split(";")[0].strip())));
    }

    private void words(String label, String key, String value) {
        Composite line = row(page, label, 0, row -> {
            Text text = Widgets.text(row, value.replace('\n', ' '), "optional");
            text.addModifyListener(event -> document.set(StudyDocument.TOP, key, text.getText(), StudyText::scalar));
        });
        Widgets.wide(line.getChildren()[1]);
    }

    private static String help(Field field) {
        Parameter<?> parameter = field.parameter();
        String takes = switch (parameter.type()) {
            case ParameterType.Flag flag -> "";
            case ParameterType.Choice<?> choice -> "";
            case ParameterType.HazardChoice hazard -> "";
            case ParameterType.HazardTemplateChoice hazard -> "";
            case ParameterType.ExtensionChoice<?> extension -> "";
            default -> " " + Widgets.capitalised(ParameterText.takes(parameter)) + ".";
        };
        return (ParameterText.help(field.declared()) + takes).strip();
    }
}
