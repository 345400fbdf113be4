package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;
import org.gridhold.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual keeps step with the product. With UPDATE_MANUAL=true, the tables of parameters are written afresh. */
class ManualTest {
    private static final Path DOCS = SharedData.ROOT.resolve("docs");
    private static final Pattern TABLE =
            Pattern.compile("(<!-- parameters: (\\S+) -->\n).*?(<!-- end -->)", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)[^)]*\\)");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(DOCS)) {
            return Stream.concat(
                    Stream.of(SharedData.ROOT.resolve("README.md")),
                    files.filter(file -> file.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    @Test
    void everyAnalysisHazardAndPolicyHasItsParametersListed() throws IOException, InputException {
        for (Contribution<Analysis> analysis : Registry.analyses()) {
            assertThat(DOCS.resolve("analyses/" + analysis.id() + ".md"))
                    .content()
                    .contains("<!-- parameters: " + analysis.id() + " -->");
        }
        assertThat(DOCS.resolve("hazards.md"))
                .content()
                .contains(Registry.hazards().stream()
                        .map(hazard -> "<!-- parameters: " + hazard.id() + " -->")
                        .toList());
        StringBuilder manual = new StringBuilder();
        for (Path page : pages().toList()) {
            manual.append(Files.readString(page));
        }
        for (Contribution<Importer> format : Registry.importers()) {
            List<Parameter<?>> options = format.ask(Importer::parameters);
            assertThat(options).allMatch(option -> option.key().startsWith(Importer.PREFIX));
            assertThat(options.isEmpty() || manual.indexOf("<!-- parameters: format:" + format.id() + " -->") >= 0)
                    .as("the manual lists the options of " + format.id())
                    .isTrue();
        }
        assertThat(Registry.policies())
                .filteredOn(policy -> !policy.id().equals("redispatch"))
                .allMatch(policy -> manual.indexOf("<!-- parameters: policy:" + policy.id() + " -->") >= 0);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void tablesAreCurrentAndLinksLeadSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        String current = TABLE.matcher(text)
                .replaceAll(table -> Matcher.quoteReplacement(table.group(1)
                        + Launcher.inProcess("describe", "--markdown", table.group(2))
                                .out()
                        + table.group(3)));
        if ("true".equals(System.getenv("UPDATE_MANUAL"))) {
            Files.writeString(page, current);
        }
        assertThat(page).as("run the tests with UPDATE_MANUAL=true").hasContent(current);
        LINK.matcher(text)
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
}
