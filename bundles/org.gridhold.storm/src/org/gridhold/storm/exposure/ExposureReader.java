package org.gridhold.storm.exposure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Asset;
import org.gridhold.model.AssetClass;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Component;
import org.gridhold.model.Element;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.scenarios.TrialRandom;

/** Finds the failure modes of a grid's assets, and says which assets lack what. */
final class ExposureReader {
    private static final String CURVE_REMEDY =
            "Give their class a curve in the grid's table of curves, or set assume.curves=true to use the library's.";

    /**
     * The equal parts of one asset, such as a line's poles.
     *
     * @param positions at how many places along the route the hazard is read
     * @param curves those that the levels are made from
     */
    record Part(
            Asset asset,
            int index,
            Site site,
            Component component,
            Intensity quantity,
            int positions,
            List<FailureMode.Level> levels,
            List<FragilityCurve> curves) {}

    private final Grid grid;
    private final HazardField field;
    private final Parameters parameters;
    private final Problems problems;
    private final Optional<Double> poleAgeYr;
    private final List<AssetClass> library;
    private final List<Part> parts = new ArrayList<>();
    private final Set<FragilityCurve> used = new LinkedHashSet<>();
    private final List<Line> curveless = new ArrayList<>();
    private final List<Line> unmeasured = new ArrayList<>();
    private final List<Line> unspaced = new ArrayList<>();
    private final List<Line> measuredOnMap = new ArrayList<>();

    /** @param poleAgeYr that of the lines that state none, if they are taken to stand on wooden poles */
    ExposureReader(Grid grid, HazardField field, Parameters parameters, Optional<Double> poleAgeYr, Problems problems) {
        this.poleAgeYr = poleAgeYr;
        this.grid = grid;
        this.field = field;
        this.parameters = parameters;
        this.problems = problems;
        library = parameters.get(Vulnerability.ASSUME_CURVES) ? CurveLibrary.classes() : List.of();
    }

    List<Fragilities.Structure> structures(Predicate<Asset> wanted) throws InputException {
        return parts(wanted).stream()
                .sorted(Comparator.comparing(part -> part.component() != Component.SUPPORT))
                .collect(Collectors.groupingBy(this::structure, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::together)
                .toList();
    }

    List<Part> parts(Predicate<Asset> wanted) throws InputException {
        checkRegions();
        for (Family family : Exposure.FAMILIES) {
            List<Element> members = family.members(grid);
            for (int i = 0; i < members.size(); i++) {
                Asset asset = (Asset) members.get(i);
                boolean connected = asset instanceof Branch branch
                        ? Assets.isLive(branch)
                        : asset.isInService() && !(asset instanceof Generator unit && unit.getBus() == null);
                for (Intensity quantity : connected && wanted.test(asset) && isInExposedRegion(asset)
                        ? new TreeSet<>(field.quantities())
                        : Set.<Intensity>of()) {
                    addParts(asset, i, quantity);
                }
            }
        }
        report();
        field.check(parts.stream().map(Part::site).distinct().toList(), problems);
        problems.throwIfErrors();
        return parts;
    }

    private void checkRegions() {
        Set<String> known = grid.getBuses().stream()
                .map(Bus::getRegion)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
        parameters.find(Vulnerability.EXPOSED_REGIONS).orElse(List.of()).stream()
                .filter(region -> !known.contains(region))
                .forEach(region -> problems.error(
                        parameters.placeOf(Vulnerability.EXPOSED_REGIONS),
                        "no bus lies in the region '" + region + "'",
                        Spelling.remedy(region, known)));
    }

    private boolean isInExposedRegion(Asset asset) {
        Stream<Bus> buses = switch (asset) {
            case Branch branch -> Stream.of(branch.getFrom(), branch.getTo());
            case Generator unit -> Stream.of(unit.getBus());
            default -> Stream.of((Bus) asset);
        };
        return parameters
                .find(Vulnerability.EXPOSED_REGIONS)
                .map(regions -> buses.allMatch(bus -> bus.getRegion() != null && regions.contains(bus.getRegion())))
                .orElse(true);
    }

    private void addParts(Asset asset, int index, Intensity quantity) {
        Optional<AssetClass> type = Assets.classOf(asset)
                .filter(own -> has(own, quantity))
                .or(() -> CurveLibrary.classFor(library, asset, quantity, poleAgeYr));
        if (type.isEmpty()) {
            if (quantity == Intensity.WIND_SPEED && Assets.groupOf(asset) == AssetGroup.OVERHEAD_LINES) {
                curveless.add((Line) asset);
            }
            return;
        }
        Site site = switch (asset) {
            case Branch branch -> Site.of(branch);
            case Generator unit -> Site.of(unit);
            default -> Site.of((Bus) asset);
        };
        for (Component component : Component.VALUES) {
            List<FragilityCurve> curves = type.get().getCurves().stream()
                    .filter(curve -> curve.getQuantity() == quantity && curve.getComponent() == component)
                    .toList();
            int count = curves.isEmpty()
                    ? 0
                    : asset instanceof Line line ? countParts(line, site, component, quantity, type.get()) : 1;
            if (count > 0) {
                used.addAll(curves);
                // A risk per km follows the hazard along the route, as that of towers does.
                double lengthKm = asset instanceof Line line
                                && curves.stream().anyMatch(curve -> curve.getReferenceLengthKm() != null)
                        ? lengthKm(line)
                        : 0;
                parts.add(new Part(
                        asset,
                        index,
                        site,
                        component,
                        quantity,
                        Math.max(count, (int) Math.ceil(lengthKm)),
                        curves.stream()
                                .map(curve -> level(
                                        curve,
                                        asset,
                                        curve.getReferenceLengthKm() == null || lengthKm == 0
                                                ? count
                                                : lengthKm / curve.getReferenceLengthKm()))
                                .toList(),
                        curves));
            }
        }
    }

    private int countParts(Line line, Site site, Component component, Intensity quantity, AssetClass type) {
        if (component != Component.SUPPORT) {
            // A line with both ends at one point lies inside a substation.
            boolean inside = line.getLengthKm() == null
                    ? !site.route().isEmpty() && site.lengthKm() == 0
                    : line.getLengthKm() == 0;
            return inside ? 0 : 1;
        }
        if ((quantity == Intensity.WATER_SPEED || quantity == Intensity.WATER_DEPTH)
                && line.getFloodSupports() != null) {
            return line.getFloodSupports();
        }
        if (line.getSupports() != null) {
            return line.getSupports();
        }
        if (type.getSupportSpacingM() == null) {
            unspaced.add(line);
            return 0;
        }
        return supports(lengthKm(line), type.getSupportSpacingM());
    }

    static int supports(double lengthKm, double spacingM) {
        return (int) Math.ceil(lengthKm * 1000 / spacingM - 1e-9);
    }

    private double lengthKm(Line line) {
        if (line.getLengthKm() == null) {
            (Site.of(line).route().isEmpty() ? unmeasured : measuredOnMap).add(line);
        }
        return Vulnerability.lengthKm(line, parameters).orElse(0.0);
    }

    private FailureMode.Level level(FragilityCurve source, Asset asset, double count) {
        Curve curve = Curve.of(source, field.windAveraging()).stronger(parameters.get(Vulnerability.ROBUSTNESS));
        if (source.getComponent() == Component.CONDUCTOR) {
            // The study's base probability is that of the whole circuit.
            curve = curve.withBase(parameters
                    .find(Vulnerability.BASE_PROBABILITY)
                    .map(base -> count == 1 ? base : 1 - Math.pow(1 - base, 1 / count))
                    .orElse(curve.base()));
        }
        Double own = asset instanceof Branch branch
                ? branch.getRepairH()
                : asset instanceof Generator unit ? unit.getRepairH() : null;
        double repairH = Stream.of(
                        source.getRepairH(), own, source.getAssetClass().getRepairH())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Double.NaN);
        return new FailureMode.Level(
                Objects.requireNonNullElse(source.getDamageState(), ""),
                curve,
                count,
                repairH,
                Objects.requireNonNullElse(source.getRepairCost(), Double.NaN));
    }

    /** Parts with the same structure are one thing. */
    private List<String> structure(Part part) {
        List<String> name = List.of(Family.of(part.asset()).key(), part.asset().getId());
        if (part.component() == Component.SUPPORT
                && parameters.get(Vulnerability.SHARED_TOWERS)
                && part.asset() instanceof Line line) {
            name = Assets.corridorOf(line);
        }
        return Stream.concat(
                        name.stream(),
                        Stream.of(part.component().getName(), part.quantity().getName()))
                .toList();
    }

    private Fragilities.Structure together(List<Part> members) {
        List<Part> shared = members.stream()
                .sorted(Comparator.comparing(part -> part.asset().getId()))
                .toList();
        if (shared.size() > 1
                && shared.stream()
                                .map(part -> new HashSet<>(
                                        List.of(((Line) part.asset()).getFrom(), ((Line) part.asset()).getTo())))
                                .distinct()
                                .count()
                        > 1) {
            problems.add(
                    Problem.Severity.WARNING,
                    shared.stream().map(Part::asset).toList(),
                    "they share towers but do not join the same two buses, so all take the towers of the most exposed one",
                    "If they are sections in series, give each a corridor of its own.");
        }
        Part first = shared.getFirst();
        Family family = Family.of(first.asset());
        long streamKey = TrialRandom.streamKey(
                family.key(),
                first.asset().getId(),
                first.component().getName(),
                first.quantity().getName());
        long assetKey = TrialRandom.streamKey(Stream.concat(
                        Stream.of(family.key()),
                        shared.stream().map(part -> part.asset().getId()))
                .toArray(String[]::new));
        return new Fragilities.Structure(
                family,
                shared.stream().mapToInt(Part::index).toArray(),
                first.component(),
                first.quantity(),
                streamKey,
                assetKey,
                shared.stream()
                        .map(part -> new Fragilities.Member(part.site(), part.positions(), part.levels()))
                        .toList());
    }

    private void report() {
        problems.error(curveless, "no fragility curve for wind", CURVE_REMEDY);
        problems.error(
                unspaced,
                "no count of towers, and their class has no spacing",
                "Give the class a support_spacing_m, or each line its supports.");
        problems.add(Problem.Severity.ASSUMED, measuredOnMap, "the length is that of the route on the map", "");
        parameters
                .find(Vulnerability.ASSUME_LENGTH)
                .ifPresentOrElse(
                        km -> problems.add(
                                Problem.Severity.ASSUMED, unmeasured, "a length of " + Numbers.exact(km) + " km", ""),
                        () -> problems.error(
                                unmeasured,
                                "no length, so the towers or the kilometres of conductor cannot be counted",
                                "Give length_km or the buses' coordinates, or set assume.length_km."));
        if (used.isEmpty() && curveless.isEmpty() && unspaced.isEmpty() && unmeasured.isEmpty()) {
            boolean limited = parameters.find(Vulnerability.EXPOSED_REGIONS).isPresent();
            problems.warning(
                    Place.NOWHERE,
                    "no asset " + (limited ? "that lies wholly in the exposed_regions " : "")
                            + "has a fragility curve for this hazard, so nothing can fail",
                    (limited ? "Add the regions at both ends of the lines. " : "") + CURVE_REMEDY);
        }
        used.stream()
                .filter(FragilityCurve::isAssumed)
                .collect(Collectors.groupingBy(
                        curve -> curve.getSource() == null ? "" : " (" + curve.getSource() + ")",
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach(
                        (source, curves) -> problems.assumed(Place.NOWHERE, "the fragility " + names(curves) + source));
        used.stream()
                .filter(curve ->
                        curve.getQuantity() == Intensity.WIND_SPEED && curve.getAveraging() != field.windAveraging())
                .collect(Collectors.groupingBy(FragilityCurve::getAveraging, TreeMap::new, Collectors.toList()))
                .forEach((averaging, curves) -> problems.assumed(
                        Place.NOWHERE, Curve.conversion(field.windAveraging(), averaging, names(curves))));
    }

    private static String names(List<FragilityCurve> curves) {
        return (curves.size() == 1 ? "curve " : "curves ")
                + Problems.few(
                        curves.stream().map(curve -> "'" + curve.getId() + "'").toList());
    }

    private static boolean has(AssetClass type, Intensity quantity) {
        return type.getCurves().stream().anyMatch(curve -> curve.getQuantity() == quantity);
    }
}
