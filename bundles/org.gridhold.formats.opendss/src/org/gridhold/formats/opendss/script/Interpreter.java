package org.gridhold.formats.opendss.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;

/** Follows a script through its files, and hands each statement to its command. It counts those that define no network. */
public final class Interpreter {

    private static final int MAX_DEPTH = 50;
    private static final String CUT_OFF = "If the file was cut off here, copy it again.";

    private static final Pattern VARIABLE = Pattern.compile("@[^\\s.,^|]+");

    private static final Keywords COMMANDS = new Keywords("""
            new edit more m ~ select save show solve enable disable plot reset compile set dump open close redirect help quit ?
            next panel sample clear about calcvoltagebases setkvbase buildy get init export fileedit voltages currents powers
            seqvoltages seqcurrents seqpowers losses phaselosses cktlosses allocateloads formedit totals capacity classes
            userclasses zsc zsc10 zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist makeposseq reduce
            interpolate alignfile top rotate vdiff summary distribute di_plot comparecases yearlycurves cd visualize closedi
            doscmd estimate reconductor _initsnap _solvenocontrol _samplecontrols _docontrolactions _showcontrolqueue
            _solvedirect _solvepflow addbusmarker uuids guids setloadandgenkv cvrtloadshapes nodediff rephase setbusxy
            updatestorage obfuscate latlongcoords batchedit pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup
            finishtimestep nodelist connect disconnect remove calcincmatrix calcincmatrix_o refine_buslevels calclaplacian
            exportoverloads exportvviolations zsc012 allpceatbus allpdeatbus totalpowers giscoords clearall comhelp newactor
            wait solveall aggregateprofiles tear_circuit abort clone gis""");

    private static final Set<String> CHANGE_THE_NETWORK = Set.of(
            "remove",
            "reduce",
            "makeposseq",
            "reconductor",
            "rephase",
            "allocateloads",
            "estimate",
            "obfuscate",
            "rotate");

    private final Circuit circuit = new Circuit();
    private final Remarks remarks = new Remarks();
    private final ErrorCount errors = new ErrorCount();
    private final ObjectCommands objects = new ObjectCommands(circuit, remarks, errors);
    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, Integer> passedOver = new TreeMap<>();
    private final Deque<Path> running = new ArrayDeque<>();
    private final Problems problems;
    private final ScriptFiles files;
    private final PositionCommands positions;
    private Path folder;

    private Interpreter(Problems problems, Consumer<Path> inputs) {
        this.problems = problems;
        files = new ScriptFiles(problems, remarks, inputs);
        positions = new PositionCommands(circuit, files, remarks, problems);
    }

    /**
     * The circuit as a script leaves it.
     *
     * @param inputs is told of each file that is read
     */
    public static Circuit run(Path script, Problems problems, Consumer<Path> inputs) throws InputException {
        Interpreter interpreter = new Interpreter(problems, inputs);
        interpreter.runFile(script, Place.of(script));
        interpreter.remarks.reportTo(problems);
        problems.throwIfErrors();
        if (interpreter.circuit.name().isEmpty()) {
            throw new InputException(
                    Place.of(script),
                    "the script ends with no circuit",
                    "Import the master file, which has the command 'New Circuit.NAME' and no Clear after it.");
        }
        if (!interpreter.passedOver.isEmpty()) {
            problems.ignored(
                    Place.of(script),
                    "commands that do not define the network are not run: " + Remarks.counted(interpreter.passedOver));
        }
        return interpreter.circuit;
    }

    private void runFile(Path file, Place caller) throws InputException {
        Path real;
        try {
            real = file.toRealPath();
        } catch (IOException e) {
            throw new InputException(Problem.of(file, "read", e));
        }
        if (running.contains(real) || running.size() >= MAX_DEPTH) {
            throw new InputException(
                    caller,
                    running.contains(real)
                            ? "the redirects form a loop, since " + file.getFileName() + " is already being read"
                            : "the redirects are nested more than " + MAX_DEPTH + " deep",
                    "Remove this Redirect or Compile.");
        }
        String[] lines = files.lines(file);
        running.push(real);
        folder = file.resolveSibling("");
        Place place = Place.of(file);
        int comment = 0;
        for (int i = 0; i < lines.length && errors.allowsMore(); i++) {
            comment = comment == 0 && lines[i].stripLeading().startsWith("/*") ? i + 1 : comment;
            if (comment == 0) {
                runLine(lines[i], place.atLine(i + 1), i == lines.length - 1);
            } else if (lines[i].contains("*/")) {
                comment = 0;
            }
        }
        if (comment > 0) {
            problems.warning(
                    place.atLine(comment),
                    "this comment is never closed, so the rest of the file is not read",
                    "End it with */. " + CUT_OFF);
        }
        running.pop();
    }

    /** The last line of a file that has no final line break is where a file that was cut off goes wrong. */
    private void runLine(String line, Place place, boolean unended) {
        List<Word> words = Word.split(line).stream().map(this::substitute).toList();
        try {
            if (!words.isEmpty() && !words.getLast().closed()) {
                String fault = "the line ends in the middle of a value";
                String remedy = "Complete the value, and close its bracket or quotation mark.";
                if (unended) {
                    throw new InputException(place, fault, remedy);
                }
                remarks.add(
                        Problem.Severity.WARNING,
                        place,
                        "line " + place.line(),
                        fault + " in " + running.element().getFileName(),
                        remedy);
            }
            if (!words.isEmpty()) {
                runStatement(words, place);
            }
        } catch (InputException e) {
            errors.add();
            for (Problem problem : e.problems()) {
                problems.error(problem.place(), problem.message(), problem.remedy() + (unended ? " " + CUT_OFF : ""));
            }
        }
    }

    private Word substitute(Word word) {
        if (word.text().indexOf('@') < 0) {
            return word;
        }
        String text = VARIABLE.matcher(word.text())
                .replaceAll(name -> Matcher.quoteReplacement(
                        variables.getOrDefault(name.group().toLowerCase(Locale.ROOT), name.group())));
        // A variable that is doubled again and again must not fill the memory.
        return text.length() > 100_000 ? word : new Word(word.name(), text, word.closed());
    }

    private void runStatement(List<Word> words, Place place) throws InputException {
        Word first = words.getFirst();
        List<Word> rest = words.subList(1, words.size());
        if (!first.name().isEmpty()) {
            objects.assign(first, rest, place);
            return;
        }
        String command = COMMANDS.expand(first.text());
        switch (command) {
            case "new" -> objects.define(argument(words, place), words.subList(2, words.size()), place);
            case "edit", "select" -> {
                objects.select(argument(words, place), place);
                objects.editActive(command.equals("edit") ? words.subList(2, words.size()) : List.of(), place);
            }
            case "more", "m", "~" -> objects.editActive(rest, place);
            case "batchedit" -> objects.batchEdit(argument(words, place), words.subList(2, words.size()), place);
            case "enable", "disable" -> objects.enable(argument(words, place), command.equals("enable"), place);
            case "open", "close" -> objects.operate(argument(words, place), rest, command.equals("open"), place);
            case "redirect", "compile" -> redirect(argument(words, place), command.equals("compile"), place);
            case "cd" -> changeFolder(argument(words, place), place);
            case "buscoords", "latlongcoords" ->
                positions.readFile(folder, argument(words, place), !command.equals("buscoords"), place);
            case "setbusxy" -> positions.position(rest, false, place);
            case "var" -> rest.forEach(word -> variables.put(word.name().toLowerCase(Locale.ROOT), word.text()));
            case "set" -> setOptions(rest, place);
            case "clear", "clearall" -> objects.clear();
            case "" ->
                throw new InputException(
                        place,
                        "'" + first.text() + "' is no command of OpenDSS",
                        Spelling.nearest(first.text(), COMMANDS.names())
                                .map(name -> "Did you mean '" + name + "'?")
                                .orElse(
                                        "Correct it, or start the line with ! to make it a comment, or with ~ to continue an object."));
            default -> passOver(command, place);
        }
    }

    private void passOver(String command, Place place) {
        if (CHANGE_THE_NETWORK.contains(command)) {
            remarks.add(
                    Problem.Severity.WARNING,
                    place,
                    command,
                    "commands that change the circuit in OpenDSS are not run, so the grid is as it was without them",
                    "Run the script in OpenDSS, write the result with 'Save Circuit', and import that.");
        } else {
            passedOver.merge(command, 1, Integer::sum);
        }
    }

    private static String argument(List<Word> words, Place place) throws InputException {
        if (words.size() < 2 || words.get(1).text().isEmpty()) {
            throw new InputException(
                    place, "the command '" + words.getFirst().text() + "' names nothing", "Add its object or file.");
        }
        return words.get(1).text();
    }

    private void redirect(String name, boolean stay, Place place) throws InputException {
        Path before = folder;
        try {
            Path file = files.find(folder, name, Files::isRegularFile, place)
                    .or(() -> files.find(folder, name + ".dss", Files::isRegularFile, place))
                    .orElseThrow(() -> new InputException(
                            place,
                            "the file '" + name + "' is not in "
                                    + before.toAbsolutePath().normalize(),
                            "Copy it there, or correct the name."));
            runFile(file, place);
            folder = stay ? file.resolveSibling("") : before;
        } catch (InputException e) {
            // What follows would only complain of what this file should have defined.
            errors.giveUp();
            throw e;
        }
    }

    private void changeFolder(String name, Place place) {
        files.find(folder, name, Files::isDirectory, place)
                .ifPresentOrElse(
                        found -> folder = found,
                        () -> remarks.add(
                                Problem.Severity.ASSUMED,
                                place,
                                name,
                                "these folders are not on this machine, so the script stays in its own",
                                ""));
    }

    private void setOptions(List<Word> options, Place place) throws InputException {
        for (Word option : options) {
            String name = option.name().toLowerCase(Locale.ROOT);
            Predicate<String> is = full -> name.length() >= 4 && full.startsWith(name);
            if (is.test("datapath")) {
                changeFolder(option.text(), place);
            } else if (is.test("basefrequency") || is.test("defaultbasefrequency") && name.startsWith("defaultb")) {
                circuit.setFrequencyHz(Editor.number("the frequency", '+', option.text(), place));
            } else if (is.test("allocationfactors") && name.startsWith("alloc") || is.test("cfactors")) {
                boolean byEnergy = name.startsWith("c");
                objects.editLoadsWith(
                        byEnergy ? "kwh" : "xfkva",
                        new Word(byEnergy ? "cfactor" : "allocationfactor", option.text(), true),
                        place);
            } else if (is.test("object") || is.test("element")) {
                objects.select(option.text(), place);
            } else if (is.test("loadmult") && ReversePolish.evaluate(option.text()) != 1) {
                remarks.add(
                        Problem.Severity.IGNORED,
                        place,
                        option.text(),
                        "the loads keep their nominal power, whatever LoadMult is",
                        "");
            } else {
                passedOver.merge("set", 1, Integer::sum);
            }
        }
    }
}
