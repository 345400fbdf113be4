package org.gridhold.model.meta;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EReference;
import org.gridhold.model.Element;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.Grid;
import org.gridhold.model.GridPackage.Literals;

/** The groups of elements within which ids are unique. Each is one table of a grid. */
public enum Family {
    /** Classes of asset. */
    CLASS("class", "classes", Literals.GRID__ASSET_CLASSES),
    /** Fragility curves, of all classes. */
    CURVE("curve", "curves", Literals.ASSET_CLASS__CURVES),
    /** Customer sectors. */
    SECTOR("sector", "sectors", Literals.GRID__SECTORS),
    /** Load priorities. */
    PRIORITY("priority", "priorities", Literals.GRID__PRIORITY_CLASSES),
    /** Time profiles. */
    PROFILE("profile", "profiles", Literals.GRID__PROFILES),
    /** Buses. */
    BUS("bus", "buses", Literals.GRID__BUSES),
    /** Lines and transformers. */
    BRANCH("branch", "branches", Literals.GRID__BRANCHES),
    /** DC links. */
    DC_LINK("dc_link", "dc_links", Literals.GRID__DC_LINKS),
    /** Generators. */
    GENERATOR("generator", "generators", Literals.GRID__GENERATORS),
    /** Storage units. */
    STORAGE("storage", "storage", Literals.GRID__STORAGES),
    /** Loads. */
    LOAD("load", "loads", Literals.GRID__LOADS),
    /** Shunts. */
    SHUNT("shunt", "shunts", Literals.GRID__SHUNTS),
    /** Breakers, fuses and switches. */
    DEVICE("device", "devices", Literals.GRID__DEVICES),
    /** Normally open ties. */
    TIE("tie", "ties", Literals.GRID__TIES),
    /** Candidate switch sites. */
    SITE("site", "sites", Literals.GRID__CANDIDATE_SITES),
    /** Curves of the share of customers who lose power. */
    OUTAGE_CURVE("outage_curve", "outage_curves", Literals.GRID__OUTAGE_CURVES),
    /** Service areas. */
    AREA("area", "areas", Literals.GRID__SERVICE_AREAS);

    private static final Family[] ALL = values();

    private final String key;
    private final String pluralKey;
    private final EReference containment;

    Family(String key, String pluralKey, EReference containment) {
        this.key = key;
        this.pluralKey = pluralKey;
        this.containment = containment;
    }

    /** The family of an element. */
    public static Family of(Element element) {
        return of(element.eClass());
    }

    /** The family of a class of element. */
    public static Family of(EClass type) {
        for (Family family : ALL) {
            if (family.type().isSuperTypeOf(type)) {
                return family;
            }
        }
        throw new IllegalArgumentException(type.getName() + " is not a kind of element");
    }

    /** The family that has this {@link #key()}. */
    public static Family ofKey(String key) {
        return Arrays.stream(ALL)
                .filter(family -> family.key.equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown kind of asset '" + key + "'"));
    }

    /** Names an element in a message, as in {@code bus 7 (Torness)}. */
    public static String describe(Element element) {
        String name = element.getName();
        boolean named = name != null && !name.isBlank() && !name.equals(element.getId());
        String id = element.getId() == null ? "without an id" : element.getId();
        return of(element).noun() + " " + id + (named ? " (" + name + ")" : "");
    }

    /** The name of one member in files. */
    public String key() {
        return key;
    }

    /** The name of the family's table. */
    public String pluralKey() {
        return pluralKey;
    }

    /** The name of one member in a sentence. */
    public String noun() {
        return key.replace("dc_", "DC ").replace('_', ' ');
    }

    /** The name of several members in a sentence. */
    public String pluralNoun() {
        return pluralKey.replace("dc_", "DC ").replace('_', ' ');
    }

    /** What ids that name the same member have in common: the id itself, or {@link Assets#areaKey} for an area. */
    public String idKey(String id) {
        return this == AREA ? Assets.areaKey(id) : id;
    }

    /** The class that all members share. */
    public EClass type() {
        return containment.getEReferenceType();
    }

    /** The list that holds the members: a grid's, or for curves their class's. */
    public EReference containment() {
        return containment;
    }

    /** A copy of the list of members, in the grid's order. */
    public List<Element> members(Grid grid) {
        if (this == CURVE) {
            return grid.getAssetClasses().stream()
                    .<Element>flatMap(assetClass -> assetClass.getCurves().stream())
                    .toList();
        }
        return ((List<?>) grid.eGet(containment))
                .stream().map(Element.class::cast).toList();
    }

    /** A new map of the members by id, in the grid's order. */
    public Map<String, Element> index(Grid grid) {
        Map<String, Element> byId = new LinkedHashMap<>();
        members(grid).forEach(member -> byId.putIfAbsent(member.getId(), member));
        return byId;
    }

    /**
     * Finds members by an id as other files write it: a spreadsheet's 21.0 is 21, an area's 1001 is 01001, and a space may
     * stand for an underscore.
     */
    public Function<String, Optional<Element>> finder(Grid grid) {
        Map<String, Element> byId = index(grid);
        members(grid).forEach(member -> byId.putIfAbsent(idKey(member.getId()), member));
        return id -> Stream.of(id, idKey(plainId(id)), id.replaceAll(" +", "_"))
                .map(byId::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Data-frame tools write the id 21 as 21.0 once its column has had a gap. This gives 21 again. */
    public static String plainId(String id) {
        return id.endsWith(".0") ? id.replaceFirst("^(\\d+)\\.0$", "$1") : id;
    }

    /** Appends an element to its list. A curve joins a grid through its class instead, so it is left alone. */
    @SuppressWarnings("unchecked")
    public static void add(Grid grid, Element element) {
        if (!(element instanceof FragilityCurve)) {
            ((List<Element>) grid.eGet(of(element).containment)).add(element);
        }
    }
}
