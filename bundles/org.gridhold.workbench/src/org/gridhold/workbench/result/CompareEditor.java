package org.gridhold.workbench.result;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;
import org.gridhold.api.result.Provenance;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Table;
import org.gridhold.api.result.Variant;
import org.gridhold.presentation.Comparison;
import org.gridhold.presentation.NumberText;
import org.gridhold.report.ResultReader;
import org.gridhold.workbench.Background;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.PageEditor;
import org.gridhold.workbench.Widgets;

/** Sets the base runs of several results side by side. */
public final class CompareEditor extends PageEditor {
    public static IEditorPart open(List<Path> results) {
        return open("compare", new Input(results.size() + " results", results));
    }

    @Override
    protected void fill(Composite page, Input input) {
        Widgets.heading(page, "Results side by side", 3);
        Background.start(
                "Reading results",
                page,
                monitor -> {
                    Map<String, Result> results = new LinkedHashMap<>();
                    for (Path file : input.files()) {
                        String name = file.getParent().getFileName().toString();
                        results.put(
                                results.containsKey(name) ? file.getParent().toString() : name,
                                ResultReader.read(file));
                    }
                    return results;
                },
                results -> {
                    List<Variant> runs = results.entrySet().stream()
                            .map(entry -> new Variant(
                                    entry.getKey(),
                                    "",
                                    new LinkedHashMap<>(),
                                    List.of(),
                                    entry.getValue().base()))
                            .toList();
                    Figures.comparison(page, new Comparison(runs), List.of());
                    Table differences = differences(results);
                    if (differences.rowCount() > 0) {
                        Widgets.section(page, differences.title());
                        ResultViews.create(page, differences, RunView.detached());
                    }
                    Widgets.reflow(page);
                },
                refusal -> {
                    Messages.banners(page, refusal.problems(), 10);
                    Widgets.reflow(page);
                });
    }

    private static Table differences(Map<String, Result> results) {
        BiFunction<Result, String, String> value = (result, key) -> result.provenance().parameters().stream()
                .filter(setting -> setting.key().equals(key))
                .map(Provenance.Setting::value)
                .findFirst()
                .orElse(NumberText.UNDEFINED);
        List<String> keys = results.values().stream()
                .flatMap(result -> result.provenance().parameters().stream())
                .map(Provenance.Setting::key)
                .distinct()
                .filter(key -> results.values().stream()
                                .map(result -> value.apply(result, key))
                                .distinct()
                                .count()
                        > 1)
                .toList();
        Table.Builder<String> table =
                Table.of("differences", "Parameters that differ", keys).text("key", "Parameter", key -> key);
        results.forEach((name, result) -> table.text(name, name, key -> value.apply(result, key)));
        return table.build();
    }
}
