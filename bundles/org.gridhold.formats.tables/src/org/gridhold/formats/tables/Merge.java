package org.gridhold.formats.tables;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.format.ImportContext;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.meta.Family;
import org.gridhold.network.imports.ImportLedger;

/** The grid as the tables of one source build it up, indexed by id. */
final class Merge {
    private final ImportContext context;
    private final boolean implicitBuses;
    private final Map<Family, Map<String, Element>> index = new EnumMap<>(Family.class);
    private final Map<Family, Map<String, Element>> indexIgnoringCase = new EnumMap<>(Family.class);
    private final Set<Family> fromEarlierSources = EnumSet.noneOf(Family.class);
    private final Set<Family> unread = EnumSet.noneOf(Family.class);
    private final Set<AssetRef> rejected = new HashSet<>();
    private final Set<Element> earlier = new HashSet<>();
    private final Map<List<Object>, List<Asset>> earlierByBus = new HashMap<>();
    private final ImportLedger ledger;
    private boolean gaps;

    /** With {@code implicitBuses}, as on a feeder with no table of nodes, the ends of the branches are the buses. */
    Merge(ImportContext context, ImportLedger ledger, boolean implicitBuses) {
        this.ledger = ledger;
        this.context = context;
        this.implicitBuses = implicitBuses;
        for (Family family : Family.values()) {
            index.put(family, new LinkedHashMap<>());
            indexIgnoringCase.put(family, new HashMap<>());
            family.members(context.grid()).forEach(this::remember);
            if (!index.get(family).isEmpty()) {
                fromEarlierSources.add(family);
            }
            earlier.addAll(index.get(family).values());
        }
        grid().getLoads().forEach(load -> rememberAt(load.getBus(), load));
        grid().getShunts().forEach(shunt -> rememberAt(shunt.getBus(), shunt));
    }

    Grid grid() {
        return context.grid();
    }

    Problems problems() {
        return context.problems();
    }

    /** Whether an earlier source gave members of the family. */
    boolean existedBefore(Family family) {
        return fromEarlierSources.contains(family);
    }

    ImportLedger ledger() {
        return ledger;
    }

    boolean isEarlier(Element element) {
        return earlier.contains(element);
    }

    /** The loads or the shunts that earlier sources have in service at a bus. */
    List<Asset> earlierAt(Family family, Element bus) {
        return earlierByBus.getOrDefault(List.of(family, bus), List.of());
    }

    /** Importers of other tools' files write underscores for the spaces in an id, so either spelling finds such an asset. */
    Optional<Element> find(Family family, String id) {
        return Optional.ofNullable(index.get(family).get(key(family, id)))
                .or(() -> Optional.of(id)
                        .filter(spaced -> spaced.contains(" "))
                        .map(spaced -> index.get(family).get(spaced.replaceAll(" +", "_")))
                        .filter(this::isEarlier));
    }

    List<Element> members(Family family) {
        return List.copyOf(index.get(family).values());
    }

    List<String> ids(Family family) {
        return index.get(family).values().stream().map(Element::getId).toList();
    }

    <E extends Element> E add(E element, String id, Place place) {
        element.setId(id);
        Family.add(grid(), element);
        context.readAt(element, place);
        remember(element);
        return element;
    }

    /** The element that a cell of {@code owner} names. An unknown one is reported, unless its own row already was. */
    Optional<Element> resolve(Family family, String id, Element owner, Place place) {
        Optional<Element> found = find(family, id)
                .or(() -> Optional.ofNullable(
                        indexIgnoringCase.get(family).get(key(family, id).toLowerCase(Locale.ROOT))));
        if (found.isEmpty()
                && family == Family.BUS
                && implicitBuses
                && (owner instanceof Branch || index.get(Family.BRANCH).isEmpty())) {
            return Optional.of(add(GridFactory.eINSTANCE.createBus(), id, place));
        }
        if (found.isEmpty() && family == Family.CLASS && owner instanceof FragilityCurve) {
            return Optional.of(add(GridFactory.eINSTANCE.createAssetClass(), id, place));
        }
        if (found.isEmpty()) {
            gaps = true;
            boolean explained = unread.contains(family)
                    || rejected.contains(new AssetRef(family, id))
                    || family == Family.BUS && implicitBuses && (unread.contains(Family.BRANCH) || !rejected.isEmpty());
            if (!explained) {
                String remedy = Spelling.nearest(id, ids(family))
                        .map(near -> "Did you mean '" + near + "'?")
                        .orElse(
                                family == Family.BUS && implicitBuses
                                        ? "No branch ends there. Correct the id, or add the branch."
                                        : "Add it to the " + family.pluralNoun() + ", or correct the id.");
                problems()
                        .add(new Problem(
                                Problem.Severity.ERROR,
                                place,
                                List.of(AssetRef.of(owner)),
                                Family.describe(owner) + ": unknown " + family.noun() + " '" + id + "'",
                                remedy));
            }
        }
        return found;
    }

    void markUnread(Family family) {
        unread.add(family);
        gaps = true;
    }

    void markRejected(Family family, List<String> ids) {
        ids.forEach(id -> rejected.add(new AssetRef(family, id)));
    }

    /** Whether a reference is missing, so that validation would only repeat what has been said. */
    boolean hasGaps() {
        return gaps;
    }

    private void rememberAt(Bus bus, Asset asset) {
        if (bus != null && asset.isInService()) {
            earlierByBus
                    .computeIfAbsent(List.of(Family.of(asset), bus), key -> new ArrayList<>())
                    .add(asset);
        }
    }

    private void remember(Element element) {
        String key = key(Family.of(element), element.getId());
        index.get(Family.of(element)).put(key, element);
        indexIgnoringCase.get(Family.of(element)).putIfAbsent(key.toLowerCase(Locale.ROOT), element);
    }

    private static String key(Family family, String id) {
        return family.idKey(Family.plainId(id));
    }
}
