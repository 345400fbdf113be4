package org.gridhold.formats.tables;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.model.Branch;
import org.gridhold.model.Element;
import org.gridhold.model.GridPackage.Literals;
import org.gridhold.model.Load;
import org.gridhold.model.ServiceArea;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.CheckedTable;

/** Says what the rows of a later source have done to the assets of the earlier ones. */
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
    private final Map<Element, Object> sites = new HashMap<>();

    LaterRows(Merge merge, Layout layout, CheckedTable table) {
        this.merge = merge;
        this.layout = layout;
        this.table = table;
        family = layout.family();
        merge.members(family).stream().filter(merge::isEarlier).forEach(element -> sites.put(element, site(element)));
    }

    /** Refuses a table that matches no earlier asset and cannot make new ones either, since it does not say where they are. */
    void requireUse(List<String> ids) throws InputException {
        boolean placed = family.type().getEAllReferences().stream()
                .filter(reference -> reference.isRequired() && reference.getEType() == Literals.BUS)
                .map(layout.byFeature()::get)
                .filter(Objects::nonNull)
                .allMatch(table::has);
        if (!placed
                && !sites.isEmpty()
                && !ids.isEmpty()
                && ids.stream().allMatch(id -> merge.find(family, id).isEmpty())) {
            throw new InputException(
                    table.place(),
                    "none of its ids is that of an earlier " + family.noun() + ": " + Problems.few(ids),
                    "Use the grid's ids, which are " + Problems.few(merge.ids(family)) + ". New " + family.pluralNoun()
                            + " would need their buses.");
        }
    }

    /** Says how many rows matched, and warns of the assets that were moved or added. */
    void report(RowIds.Key key, Set<Element> seen, List<Element> added, int leftOut) {
        if (!merge.existedBefore(family)) {
            return;
        }
        long matched = seen.stream().filter(merge::isEarlier).count();

        merge.problems()
                .assumed(
                        table.place(),
                        "the table describes " + matched + " of the " + sites.size() + " " + family.pluralNoun()
                                + " of the earlier sources: " + matched + " of its " + (seen.size() + leftOut)
                                + switch (key) {
                                    case ID -> " ids matched";
                                    case NAME -> " names matched";
                                    case BUSES -> " rows were matched by their two buses";
                                    case ORDER -> " rows were matched in order";
                                });
        List<String> moved = merge.members(family).stream()
                .filter(element -> seen.contains(element)
                        && sites.containsKey(element)
                        && sites.get(element) != element
                        && !sites.get(element).equals(site(element)))
                .map(Element::getId)
                .toList();
        if (!moved.isEmpty()) {
            merge.problems()
                    .warning(
                            table.place(),
                            "it moves these " + family.pluralNoun()
                                    + " to other buses than the earlier sources gave them: " + Problems.few(moved),
                            "If it is only meant to describe them, correct its ids or its buses.");
        }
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

    /** What two assets in the same place have in common: their bus, or their two buses. */
    static Object site(Element element) {
        EStructuralFeature bus = element.eClass().getEStructuralFeature("bus");
        return element instanceof Branch branch
                ? ends(branch.getFrom(), branch.getTo())
                : bus == null || element instanceof ServiceArea || element.eGet(bus) == null
                        ? element
                        : element.eGet(bus);
    }

    static Set<Element> ends(Element one, Element other) {
        return new HashSet<>(Arrays.asList(one, other));
    }
}
