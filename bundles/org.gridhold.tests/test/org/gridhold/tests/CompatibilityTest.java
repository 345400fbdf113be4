package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gridhold.api.result.Column;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Provenance;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Table;
import org.gridhold.api.result.Variant;
import org.gridhold.model.io.GridFiles;
import org.gridhold.report.HtmlReport;
import org.gridhold.report.ResultReader;
import org.gridhold.report.ResultWriter;
import org.gridhold.study.file.StudyReader;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;

/** Files of format 1, which every later version must open whole. The fixtures are never written again. */
class CompatibilityTest {
    private static final Path FIXTURES = SharedData.ROOT.resolve("bundles/org.gridhold.tests/fixtures/format-1");

    @Test
    void theGridOpensWithEveryValue() throws IOException {
        Path file = FIXTURES.resolve("every-feature.grid");
        String saved = new String(GridFiles.toBytes(GridFiles.load(file)), StandardCharsets.UTF_8);
        assertThat(saved)
                .contains(Pattern.compile("\\w+=\"[^\"]*\"")
                        .matcher(Files.readString(file))
                        .results()
                        .map(MatchResult::group)
                        .filter(value -> !value.startsWith("formatVersion"))
                        .toList());
    }

    @Test
    void theResultOpensWithEveryField() throws Exception {
        JsonObject stored = JsonParser.parseString(Files.readString(FIXTURES.resolve("result.json")))
                .getAsJsonObject();
        Result result = ResultReader.read(FIXTURES);
        assertThat(JsonParser.parseString(ResultWriter.toJson(result))
                        .getAsJsonObject()
                        .asMap())
                .containsAllEntriesOf(stored.asMap());
        assertThat(HtmlReport.of(result)).contains("The resilience trapezoid");
    }

    @Test
    void theStudyRunsAndStillGivesWhatScriptsRead() throws Exception {
        Result stored = ResultReader.read(FIXTURES);
        Result now = Studies.run(StudyReader.read(FIXTURES.resolve("storm.study")), 1);
        assertThat(now.variants())
                .extracting(Variant::name)
                .isEqualTo(stored.variants().stream().map(Variant::name).toList());
        assertThat(now.provenance().parameters())
                .extracting(Provenance.Setting::key)
                .containsAll(stored.provenance().parameters().stream()
                        .map(Provenance.Setting::key)
                        .toList());
        assertThat(now.base().parts(Indicator.class))
                .extracting(Indicator::id)
                .containsAll(stored.base().parts(Indicator.class).stream()
                        .map(Indicator::id)
                        .toList());
        stored.base()
                .parts(Table.class)
                .forEach(table -> assertThat(
                                now.base().get(Table.class, table.id()).columns())
                        .extracting(Column::key)
                        .containsAll(table.columns().stream().map(Column::key).toList()));
    }
}
