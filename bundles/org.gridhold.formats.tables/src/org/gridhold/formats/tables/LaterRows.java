package org.gridhold.formats.tables;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.Element;
import org.gridhold.model.GridPackage.Literals;
import org.gridhold.model.Load;
import org.gridhold.model.ServiceArea;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.CheckedTable;

/** How the rows of a later source relate to the assets of the earlier ones, where their ids do not say. */
final class LaterRows {
    private static final Set<Family> WARNED = EnumSet.of(
            Family.BUS,
            Family.BRANCH,
            Family.GENERATOR,
            Family.AREA,
            Family.LOAD,
            Family.SHUNT,
            Family.STORAGE,
            Family.DC_LINK);

    private final Merge merge;
    private final Layout layout;
    private final CheckedTable table;
    private final Family family;

    LaterRows(Merge merge, Layout layout, CheckedTable table) {
        this.merge = merge;
        this.layout = layout;
        this.table = table;
        family = layout.family();
    }

    /**
     * The earlier branch between the two buses of each row, if every row has one. Parallel branches are taken in order. A
     * few rows with impedances are more likely new circuits, so they are not matched.
     */
    Optional<List<String>> byEnds() {
        List<Branch> earlier =
                merge.grid().getBranches().stream().filter(merge::isEarlier).toList();
        if (table.rows().size() != earlier.size()
                && (table.has(layout.byFeature().get(Literals.BRANCH__REACTANCE_PU))
                        || table.has(Layout.REACTANCE_OHM))) {
            return Optional.empty();
        }
        Map<Object, Deque<Branch>> byEnds = earlier.stream()
                .collect(Collectors.groupingBy(LaterRows::site, Collectors.toCollection(ArrayDeque::new)));
        List<String> ids = new ArrayList<>();
        for (InputRow row : table.rows()) {
            Element from = bus(row, Literals.BRANCH__FROM);
            Branch branch = byEnds.getOrDefault(ends(from, bus(row, Literals.BRANCH__TO)), new ArrayDeque<>())
                    .poll();
            // A ratio holds in one direction only.
            if (from == null
                    || branch == null
                    || branch instanceof Transformer
                            && branch.getFrom() != from
                            && table.has(layout.byFeature().get(Literals.TRANSFORMER__RATIO))) {
                return Optional.empty();
            }
            ids.add(branch.getId());
        }
        return Optional.of(ids);
    }

    /** The id for a row that is known by its bus alone: that of the one earlier asset there, or else the bus's. */
    String atBus(String busId) {
        List<Asset> present = merge.find(Family.BUS, busId)
                .map(bus -> merge.earlierAt(family, bus))
                .orElse(List.of());
        return present.size() == 1 ? present.getFirst().getId() : busId;
    }

    /** Says how many rows matched, and warns of those that were added. */
    void report(Set<Element> seen, List<Element> added, int leftOut) {
        if (!merge.existedBefore(family)) {
            return;
        }
        long matched = seen.stream().filter(merge::isEarlier).count();
        long earlier =
                family.members(merge.grid()).stream().filter(merge::isEarlier).count();
        merge.problems()
                .assumed(
                        table.place(),
                        "the table describes " + matched + " of the " + earlier + " " + family.pluralNoun()
                                + " of the earlier sources: " + matched + " of its " + (seen.size() + leftOut)
                                + " ids matched");
        if (added.isEmpty() || !WARNED.contains(family)) {
            return;
        }
        Set<Object> occupied = family.members(merge.grid()).stream()
                .filter(merge::isEarlier)
                .map(LaterRows::site)
                .collect(Collectors.toSet());
        long twins =
                added.stream().map(LaterRows::site).filter(occupied::contains).count();
        double mw = added.stream()
                .mapToDouble(
                        element -> element instanceof Load load && load.getDemandMw() != null ? load.getDemandMw() : 0)
                .sum();
        merge.problems()
                .warning(
                        table.place(),
                        added.size() + " of its ids are not in the earlier sources, and were added as new "
                                + family.pluralNoun() + ": "
                                + Problems.few(
                                        added.stream().map(Element::getId).toList())
                                + (mw == 0 ? "" : ". They add " + Numbers.brief(mw) + " MW of demand")
                                + (twins == 0
                                        ? ""
                                        : ". An earlier " + family.noun() + " already stands in the place of " + twins
                                                + " of them, which may now count twice"),
                        "If they were meant to match, correct the ids.");
    }

    private Element bus(InputRow row, EStructuralFeature end) {
        return row.find(layout.byFeature().get(end))
                .flatMap(id -> merge.find(Family.BUS, String.valueOf(id)))
                .orElse(null);
    }

    /** What two assets in the same place have in common: their bus, or their two buses. */
    private static Object site(Element element) {
        EStructuralFeature bus = element.eClass().getEStructuralFeature("bus");
        return element instanceof Branch branch
                ? ends(branch.getFrom(), branch.getTo())
                : bus == null || element instanceof ServiceArea || element.eGet(bus) == null
                        ? element
                        : element.eGet(bus);
    }

    private static Set<Element> ends(Element one, Element other) {
        return new HashSet<>(Arrays.asList(one, other));
    }
}
