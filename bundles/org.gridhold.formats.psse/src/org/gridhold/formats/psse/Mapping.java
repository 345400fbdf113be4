package org.gridhold.formats.psse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.formats.psse.records.CaseData;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Asset;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Shunt;
import org.gridhold.model.meta.Family;
import org.gridhold.network.imports.ImportCheck;
import org.gridhold.network.imports.ImportLedger;

/** Turns the records of a case into assets, section by section, and accounts for each record. */
final class Mapping {
    static final GridFactory FACTORY = GridFactory.eINSTANCE;

    private static final int MAX_ERRORS = 20;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** Maps one record. It looks up its buses before it adds anything. */
    interface Handler {
        void map(Entry entry) throws InputException, Omission;
    }

    private record Assumption(Family family, String text) {}

    final CaseData data;
    final Grid grid;
    final Problems problems;
    final ImportLedger ledger;
    final Buses buses = new Buses(this);

    private final ImportContext context;
    private final Set<AssetRef> taken = new HashSet<>();
    private final Map<Bus, String> suspects = new HashMap<>();
    private final Map<Assumption, Set<Asset>> assumptions = new LinkedHashMap<>();
    private int errors;

    Mapping(CaseData data, ImportContext context) {
        this.data = data;
        this.context = context;
        grid = context.grid();
        problems = context.problems();
        ledger = new ImportLedger(data.file());
    }

    /** Maps the whole case and checks it. With a unit of length of 0 km, lengths are left out. */
    void run(double lengthUnitKm) throws InputException {
        data.sections().forEach((section, entries) -> ledger.read(section.noun(), entries.size()));
        grid.setBaseMva(data.header().positive("sbase", 100));
        if (data.of(Section.BUS).isEmpty()) {
            throw new InputException(
                    data.file(), "no bus was found", "Check that the file is whole, and that it holds a network.");
        }
        if (data.header().code("ic", 0, 0, 1) == 1) {
            problems.assumed(
                    data.header().place(),
                    "the file is a whole case, although IC is 1, which marks changes to another case");
        }
        buses.map();
        problems.throwIfErrors();
        new Lines(this, lengthUnitKm).map();
        Transformers transformers = new Transformers(this);
        transformers.map();
        new Demand(this).map();
        Generators generators = new Generators(this);
        generators.map();
        new DcLines(this).map();
        new FactsDevices(this).map();
        problems.throwIfErrors();
        transformers.placeMagnetising();
        generators.holdStoredVoltages();
        buses.groupIntoSubstations();
        listTheRest();
        assumptions.forEach(
                (assumption, assets) -> problems.add(Problem.Severity.ASSUMED, assets, assumption.text(), ""));
        ledger.report(problems);
        ImportCheck.run(context, data.file(), suspects);
    }

    /**
     * Maps each record of a section. As in PSS/E, a record replaces an earlier one with the same key. Branches are
     * the exception, because other programs write parallel circuits with one id.
     *
     * @param key the fields that identify a record; buses among them count in any order
     */
    void each(Section section, Handler handler, String... key) throws InputException {
        List<Entry> entries = data.of(section);
        Map<String, Entry> latest = new HashMap<>();
        entries.forEach(entry -> latest.put(keyOf(entry, key), entry));
        Map<String, List<String>> lost = new LinkedHashMap<>();
        List<Entry> parallel = new ArrayList<>();
        for (Entry entry : entries) {
            try {
                boolean repeated = key.length > 0 && latest.get(keyOf(entry, key)) != entry;
                if (repeated && List.of(key).contains("ckt")) {
                    parallel.add(entry);
                } else if (repeated) {
                    throw new Omission("a later record has the same id and replaces it", true);
                }
                handler.map(entry);
                ledger.used(section.noun(), 1);
            } catch (Omission e) {
                String name = e.subject.isEmpty()
                        ? nameOf(entry, key)
                        : "at " + e.subject + " on line " + entry.place().line();
                ledger.leftOut(section.noun(), name, entry.place(), e.getMessage());
                if (e.matters) {
                    lost.computeIfAbsent(e.getMessage(), reason -> new ArrayList<>())
                            .add(name);
                }
            } catch (InputException e) {
                problems.addAll(e.problems());
                if (++errors >= MAX_ERRORS) {
                    problems.throwIfErrors();
                }
            }
        }
        if (!parallel.isEmpty()) {
            problems.warning(
                    parallel.getFirst().place(),
                    "a later record has the same buses and circuit id as " + parallel.size() + " of the "
                            + section.noun() + " (" + namesOf(parallel, key)
                            + "); they are all kept as parallel circuits, although PSS/E would keep only the last",
                    "Give each circuit an id of its own, or remove the record that is not meant.");
        }
        lost.forEach((reason, group) -> problems.warning(
                data.file(),
                "the grid lacks " + group.size() + " of the " + section.noun() + " (" + Problems.few(group)
                        + "), because " + reason,
                "Correct or replace these records if the study needs them."));
    }

    /** Adds an asset. Spaces in its id become underscores, and an id that is taken gets a number. */
    <A extends Asset> A add(A asset, String id, Entry entry) {
        String base = SPACES.matcher(id.strip()).replaceAll("_");
        asset.setId(base);
        for (int copy = 2; !taken.add(AssetRef.of(asset)); copy++) {
            asset.setId(base + "_" + copy);
        }
        asset.setName(entry.has("name") ? entry.text("name", "") : null);
        Family.add(grid, asset);
        context.readAt(asset, entry.place());
        return asset;
    }

    /** Adds an admittance to earth, in MW drawn and Mvar given at 1 p.u. */
    Shunt shunt(String id, Entry entry, Bus bus, Complex mva, boolean inService) {
        Shunt shunt = add(FACTORY.createShunt(), id, entry);
        shunt.setBus(bus);
        shunt.setConductanceMw(mva.getReal());
        shunt.setSusceptanceMvar(mva.getImaginary());
        shunt.setInService(inService);
        return shunt;
    }

    /** Records an assumption, which is reported once with the assets that it concerns. */
    void assume(Asset asset, String text) {
        assumptions
                .computeIfAbsent(new Assumption(Family.of(asset), text), key -> new LinkedHashSet<>())
                .add(asset);
    }

    /** Records why the model may not balance at a bus. */
    void suspect(Bus bus, String cause) {
        suspects.putIfAbsent(bus, cause);
    }

    private void listTheRest() {
        list("Gridhold solves with settings of its own", Section.SETTINGS);
        list(
                "Gridhold does not control the interchange between areas; buses keep their area numbers",
                Section.AREA,
                Section.TRANSFER);
        list("their sections are imported as separate lines", Section.MULTI_SECTION);
        list("generators hold a fixed voltage in Gridhold", Section.DROOP);
        list(
                "no analysis uses them",
                Section.ZONE,
                Section.OWNER,
                Section.RATING_SET,
                Section.LOAD_TYPE,
                Section.INTERFACE,
                Section.INTERFACE_ELEMENT);
        list("Gridhold does not know their kind", Section.UNKNOWN);
        problems.ignored(
                data.file(),
                "any machine impedances, emergency voltage limits, ownership shares, and ratings after the third");
    }

    private void list(String reason, Section... sections) {
        Stream.of(sections)
                .forEach(section ->
                        ledger.leftOut(section.noun(), data.of(section).size(), reason));
    }

    private static String keyOf(Entry entry, String[] key) {
        List<String> parts = new ArrayList<>();
        for (String field : key) {
            parts.add(
                    field.endsWith("bus")
                            ? entry.text(field, "0").replace("-", "")
                            : field + " " + entry.text(field, "1"));
        }
        Collections.sort(parts);
        return String.join("\n", parts);
    }

    private static String namesOf(List<Entry> entries, String[] key) {
        return Problems.few(entries.stream().map(entry -> nameOf(entry, key)).toList());
    }

    private static String nameOf(Entry entry, String[] key) {
        String id = Stream.of(key)
                .filter(entry::has)
                .map(field -> entry.text(field, ""))
                .collect(Collectors.joining(" "));
        return (id.isEmpty() ? "" : id + " on ") + "line " + entry.place().line();
    }
}
