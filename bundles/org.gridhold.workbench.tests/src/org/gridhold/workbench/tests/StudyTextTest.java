package org.gridhold.workbench.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.file.Value;
import org.gridhold.workbench.study.StudyText;
import org.junit.jupiter.api.Test;

class StudyTextTest {
    private static final List<String> PARAMETERS = List.of("parameters");
    private static final List<String> KEYS = List.of("a", "b", "h.x", "h.y", "h.z.w", "rows");
    private static final List<String> VALUES =
            List.of("1", "-2.5", "two words", "a: b # c", "\"'\\", "[x]", "Ωμέγα 🌪", "", "- x", "*y");
    private static final String HEAD = "# one 🌪\nformat: 1\nanalysis: probe\ngrid: .\n";
    private static final List<String> LAYOUTS = List.of(
            "# two\n# three",
            "parameters: # two\n  # three\n",
            "parameters:\n\ta: 1 # two\n\th:\n\t\tx: 2\n\t\t# three\n\t\tz: {w: 3}\nsweep:\n  k: [1]\n",
            "parameters: {a: 1, h: {x: 2}} # two\n# three\nvariants:\n  V: {a: 5}\n",
            "parameters:\n  c: &same 1\n  b: *same # two\n  rows: |\n    p, q\n    1, 2\n\n  # three\n  h.y: 4\nvariants:\n  - name: V\n    a: 5\n");

    private static Study read(StudyText text) throws InputException {
        Study study = StudyReader.parse(text.text(), Path.of("a.study"));
        assertThat(study.problems()).as(text.text()).isEmpty();
        return study;
    }

    private static Map<String, String> texts(Map<String, Value> values) {
        return values.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().text()));
    }

    @Test
    void anyRunOfEditsReadsBackAsMadeAndKeepsEveryComment() throws InputException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            StudyText text = new StudyText(
                    (HEAD + LAYOUTS.get(round % LAYOUTS.size())).replace("\n", round % 2 == 0 ? "\n" : "\r\n"));
            Map<String, String> expected = texts(read(text).parameters());
            for (int step = 0; step < 10; step++) {
                String key = KEYS.get(random.nextInt(KEYS.size()));
                String value = VALUES.get(random.nextInt(VALUES.size()));
                String before = text.text();
                if (random.nextInt(3) == 0) {
                    text = text.remove(PARAMETERS, key);
                    expected.remove(key);
                } else if (key.equals("rows")) {
                    text = text.set(PARAMETERS, key, StudyText.table(List.of(List.of("p", "q"), List.of("1", value))));
                    expected.put(key, "p, q; 1, " + value);
                } else {
                    text = text.set(PARAMETERS, key, StudyText.scalar(value));
                    expected.put(key, value);
                }
                assertThat(texts(read(text).parameters()))
                        .as(before + "\nbecame\n" + text.text())
                        .isEqualTo(expected);
                assertThat(text.text()).as(before).contains("# one", "# two", "# three");
            }
        }
    }

    @Test
    void variantsAreAddedRenamedAndRemovedInEveryLayout() throws InputException {
        for (String layout : LAYOUTS) {
            StudyText text = new StudyText(HEAD + layout);
            Set<String> names = read(text).variants().keySet();
            text = text.addVariant("Wind 1.2: more")
                    .set(List.of("variants", "Wind 1.2: more"), "h.x", "7")
                    .renameVariant("Wind 1.2: more", "Gale");
            assertThat(texts(read(text).variants().get("Gale"))).isEqualTo(Map.of("h.x", "7"));
            assertThat(read(text.removeVariant("Gale")).variants().keySet()).isEqualTo(names);
        }
    }
}
