package org.gridhold.formats.tables;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.Element;
import org.gridhold.model.GridPackage.Literals;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.CheckedTable;

/** Finds the id of each row of a table: its own, or else that of the earlier asset which it describes. */
final class RowIds {
    /** What tells which asset a row is. */
    enum Key {
        ID,
        NAME,
        BUSES,
        ORDER
    }

    record Match(List<String> ids, Key key) {}

    private final Merge merge;
    private final Layout layout;
    private final CheckedTable table;
    private final Family family;
    private final List<Element> known;
    private final InputColumn<?> nameColumn;
    private final InputColumn<?> keyColumn;

    RowIds(Merge merge, Layout layout, CheckedTable table) {
        this.merge = merge;
        this.layout = layout;
        this.table = table;
        family = layout.family();
        known = merge.members(family);
        nameColumn = layout.byFeature().get(Literals.ELEMENT__NAME);
        keyColumn = table.has(layout.id()) ? layout.id() : nameColumn;
    }

    Match find() throws InputException {
        List<String> own = texts(keyColumn);
        if (merge.existedBefore(family)) {
            Optional<Match> earlier =
                    own.stream().anyMatch(id -> merge.find(family, id).isPresent()) ? despiteIds(own) : withoutIds();
            if (earlier.isPresent()) {
                return earlier.get();
            }
        }
        return new Match(table.has(keyColumn) ? own : madeUp(), Key.ID);
    }

    /** A table that numbers its branches from 1 has the ids of a MATPOWER case by accident. */
    private Optional<Match> despiteIds(List<String> own) {
        long elsewhere = IntStream.range(0, own.size())
                .filter(i -> merge.find(family, own.get(i)).orElse(null) instanceof Branch branch
                        && !LaterRows.site(branch).equals(ends(table.rows().get(i))))
                .count();
        Optional<Match> byBuses = elsewhere > 1 && 2 * elsewhere > own.size() ? byBuses() : Optional.empty();
        if (byBuses.isPresent()) {
            merge.problems()
                    .warning(
                            table.place(),
                            elsewhere
                                    + " of its rows have the id of a branch that joins other buses, so all rows were matched by their two buses",
                            "Remove the column of ids, or correct it.");
        }
        return byBuses;
    }

    private Optional<Match> withoutIds() throws InputException {
        boolean mayBeInOrder = table.rows().size() == known.size()
                && (table.has(layout.id()) ? family == Family.BRANCH : family != Family.LOAD)
                && endsAgree();
        Map<String, List<Element>> byName = known.stream()
                .filter(element ->
                        element.getName() != null && !element.getName().isBlank())
                .collect(Collectors.groupingBy(element -> nameKey(element.getName())));
        Optional<List<String>> names = (mayBeInOrder ? Stream.of(keyColumn, nameColumn) : Stream.of(keyColumn))
                .map(this::texts)
                .filter(texts -> 2
                                * texts.stream()
                                        .map(RowIds::nameKey)
                                        .filter(byName::containsKey)
                                        .count()
                        > texts.size())
                .findFirst();
        boolean namesInOrder = mayBeInOrder
                && names.stream()
                        .allMatch(texts -> IntStream.range(0, texts.size())
                                .allMatch(i -> byName.getOrDefault(nameKey(texts.get(i)), List.of(known.get(i)))
                                        .contains(known.get(i))));
        if (namesInOrder) {
            if (names.isEmpty() && !(family == Family.BRANCH && table.has(column(Literals.BRANCH__FROM)))) {
                merge.problems()
                        .warning(
                                table.place(),
                                "no id or name is that of an earlier " + family.noun()
                                        + ", so the rows were matched in order, and nothing in them can confirm it",
                                "Check their order, or give each row its id, such as "
                                        + known.getFirst().getId() + ".");
            }
            return Optional.of(new Match(known.stream().map(Element::getId).toList(), Key.ORDER));
        }
        Optional<Match> byBuses = byBuses();
        return byBuses.isPresent() || names.isEmpty() ? byBuses : Optional.of(byName(names.get(), byName));
    }

    private Match byName(List<String> names, Map<String, List<Element>> byName) throws InputException {
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            List<String> named = byName.getOrDefault(nameKey(names.get(i)), List.of()).stream()
                    .map(Element::getId)
                    .toList();
            if (named.size() > 1) {
                throw new InputException(
                        table.rows().get(i).place(),
                        "the rows are known by their names, but '" + names.get(i) + "' is the name of " + named.size()
                                + " " + family.pluralNoun() + ": " + Problems.few(named),
                        "Give the table a column of ids. 'gridhold export' writes the grid's tables with both ids and names.");
            }
            ids.add(named.isEmpty() ? names.get(i) : named.getFirst());
        }
        return new Match(ids, Key.NAME);
    }

    /**
     * The earlier branch between the two buses of each row, if every row has one. Parallel branches are taken in order. A
     * few rows with impedances are more likely new circuits, so they are not matched.
     */
    private Optional<Match> byBuses() {
        List<Branch> earlier =
                merge.grid().getBranches().stream().filter(merge::isEarlier).toList();
        if (family != Family.BRANCH
                || table.rows().size() != earlier.size()
                        && (table.has(column(Literals.BRANCH__REACTANCE_PU)) || table.has(Layout.REACTANCE_OHM))) {
            return Optional.empty();
        }
        Map<Object, Deque<Branch>> byEnds = earlier.stream()
                .collect(Collectors.groupingBy(LaterRows::site, Collectors.toCollection(ArrayDeque::new)));
        List<String> ids = new ArrayList<>();
        for (InputRow row : table.rows()) {
            Element from = bus(row, Literals.BRANCH__FROM);
            Branch branch = byEnds.getOrDefault(ends(row), new ArrayDeque<>()).poll();
            // A ratio holds in one direction only.
            if (from == null
                    || branch == null
                    || branch instanceof Transformer
                            && branch.getFrom() != from
                            && table.has(column(Literals.TRANSFORMER__RATIO))) {
                return Optional.empty();
            }
            ids.add(branch.getId());
        }
        return Optional.of(new Match(ids, Key.BUSES));
    }

    /** For a table with neither ids nor names. */
    private List<String> madeUp() {
        InputColumn<?> bus = column(family.type().getEStructuralFeature("bus"));
        List<String> buses =
                bus == null ? List.of() : texts(bus).stream().distinct().toList();
        if ((family == Family.LOAD || family == Family.SHUNT)
                && buses.size() == table.rows().size()) {
            return buses.stream().map(this::atBus).toList();
        }
        merge.problems()
                .assumed(table.place(), "there are no ids, so the " + family.pluralNoun() + " are numbered in order");
        return IntStream.rangeClosed(
                        known.size() + 1, known.size() + table.rows().size())
                .mapToObj(String::valueOf)
                .toList();
    }

    /** The id for a row that is known by its bus alone: that of the one earlier asset there, or else the bus's. */
    private String atBus(String busId) {
        List<Asset> present = merge.find(Family.BUS, busId)
                .map(bus -> merge.earlierAt(family, bus))
                .orElse(List.of());
        return present.size() == 1 ? present.getFirst().getId() : busId;
    }

    private boolean endsAgree() {
        return family != Family.BRANCH
                || IntStream.range(0, known.size())
                        .allMatch(i -> Stream.of(Literals.BRANCH__FROM, Literals.BRANCH__TO)
                                .allMatch(end ->
                                        table.rows().get(i).find(column(end)).isEmpty()
                                                || bus(table.rows().get(i), end)
                                                        == known.get(i).eGet(end)));
    }

    private Object ends(InputRow row) {
        return LaterRows.ends(bus(row, Literals.BRANCH__FROM), bus(row, Literals.BRANCH__TO));
    }

    private Element bus(InputRow row, EStructuralFeature end) {
        return row.find(column(end))
                .flatMap(id -> merge.find(Family.BUS, String.valueOf(id)))
                .orElse(null);
    }

    private InputColumn<?> column(EStructuralFeature feature) {
        return layout.byFeature().get(feature);
    }

    private List<String> texts(InputColumn<?> column) {
        return table.rows().stream()
                .map(row -> row.find(column).map(String::valueOf).orElse(""))
                .toList();
    }

    /** Files pad their names with spaces, and people retype them in another case. */
    private static String nameKey(String name) {
        return name.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }
}
