package org.gridhold.formats.opendss.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;

/** The commands that give buses their coordinates. */
record PositionCommands(Circuit circuit, ScriptFiles files, Remarks remarks, Problems problems) {
    void readFile(Path folder, String name, boolean latitudeFirst, Place place) throws InputException {
        Optional<Path> file = files.find(folder, name, Files::isRegularFile, place);
        String[] lines = file.isEmpty() ? new String[0] : files.lines(file.get());
        if (Stream.of(lines).allMatch(String::isBlank)) {
            problems.warning(
                    place,
                    "the file of coordinates '" + name + "' is " + (file.isEmpty() ? "missing" : "empty"),
                    "Copy it beside the script, or correct the name.");
            return;
        }
        for (int i = 0; i < lines.length; i++) {
            position(Word.split(lines[i]), latitudeFirst, Place.of(file.get()).atLine(i + 1));
        }
    }

    void position(List<Word> words, boolean latitudeFirst, Place place) {
        if (words.isEmpty() || words.getFirst().text().isEmpty()) {
            return;
        }
        double[] numbers = words.stream()
                .skip(1)
                .limit(2)
                .mapToDouble(word -> ReversePolish.evaluate(word.text()))
                .filter(Double::isFinite)
                .toArray();
        String bus = Terminal.of(words.getFirst().text()).bus();
        if (numbers.length < 2) {
            remarks.add(
                    Problem.Severity.WARNING,
                    place,
                    bus,
                    "lines of coordinates are not a bus and two numbers, and are not used",
                    "Separate the three by commas or blanks, and write decimals with a point.");
        } else {
            circuit.positions()
                    .put(
                            bus,
                            new Circuit.Position(
                                    numbers[latitudeFirst ? 1 : 0],
                                    numbers[latitudeFirst ? 0 : 1],
                                    latitudeFirst,
                                    place));
        }
    }
}
