package org.gridhold.formats.geojson;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.table.InputColumn;
import org.gridhold.geo.vector.Feature;
import org.gridhold.geo.vector.Shapes;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Family;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.index.strtree.STRtree;

/** Gives each drawn line to its branch: by its id, by the buses that it names, or by where its ends lie. */
final class LineMatcher {
    static final InputColumn<Double> LENGTH =
            InputColumn.real("length_km", "km", Bounds.NON_NEGATIVE).optional();

    private static final double KM_PER_DEG = Math.toRadians(Site.Position.EARTH_RADIUS_KM);
    /** Buses are often placed only roughly, but a route that ends farther away than this belongs to another branch. */
    static final int FARTHEST_KM = 50;

    private static final List<List<String>> END_PROPERTIES = List.of(
            List.of("from", "to"),
            List.of("from_bus", "to_bus"),
            List.of("from_node", "to_node"),
            List.of("f_bus", "t_bus"),
            List.of("bus0", "bus1"),
            List.of("bus1", "bus2"),
            List.of("sub_1", "sub_2"));

    /** One or more features, as one line. */
    private record Drawn(List<Feature> features, Routes.Chain chain) {
        static Drawn of(List<Feature> features) {
            return new Drawn(
                    features,
                    Routes.chain(features.stream()
                            .flatMap(feature -> feature.parts(LineString.class).stream())
                            .toList()));
        }
    }

    private record Candidate(int drawn, Line line, double missKm) {}

    private final Grid grid;
    private final Optional<String> idProperty;
    private final double toleranceKm;
    private final Outcomes outcomes;
    private final Map<Bus, List<Line>> linesAt = new HashMap<>();
    private final Set<Line> routed = new HashSet<>();
    private final List<Line> broken = new ArrayList<>();
    private final List<Line> astray = new ArrayList<>();

    LineMatcher(Grid grid, Optional<String> idProperty, double toleranceKm, Outcomes outcomes) {
        this.grid = grid;
        this.idProperty = idProperty;
        this.toleranceKm = toleranceKm;
        this.outcomes = outcomes;
        for (Branch branch : grid.getBranches()) {
            if (branch instanceof Line line) {
                Stream.of(line.getFrom(), line.getTo())
                        .forEach(bus -> linesAt.computeIfAbsent(bus, key -> new ArrayList<>())
                                .add(line));
            }
        }
    }

    void match(List<Feature> features) throws InputException {
        if (features.isEmpty()) {
            return;
        }
        List<Drawn> left = byId(features, places()).stream()
                .map(feature -> Drawn.of(List.of(feature)))
                .toList();
        BusFinder buses = new BusFinder(grid);
        left = assign(left, drawn -> between(buses, drawn), "by the buses that they name");
        STRtree places = places();
        Function<Drawn, Stream<Line>> near = drawn -> near(places, drawn);
        left = assign(left, near, "by their ends");
        // A layer may cut one line into many features.
        Set<Feature> unmatched = Collections.newSetFromMap(new IdentityHashMap<>());
        assign(sewn(left), near, "by their ends").forEach(drawn -> unmatched.addAll(drawn.features()));
        outcomes.add(List.copyOf(unmatched), List.of(), "");
        outcomes.problems.add(
                Problem.Severity.WARNING,
                broken,
                "the parts of the route do not follow each other end to end, so straight lines join them",
                "Remove any spurs and copies from the layer.");
        outcomes.problems.add(
                Problem.Severity.WARNING,
                astray,
                "the route ends far from the buses, and a straight line joins it to them",
                "Check the id and the buses' coordinates.");
    }

    /** It gives the features that are left. */
    private List<Feature> byId(List<Feature> features, STRtree places) throws InputException {
        Function<String, Optional<Element>> branches = Family.BRANCH.finder(grid);
        Map<Optional<Element>, List<Feature>> byBranch = features.stream()
                .collect(Collectors.groupingBy(
                        feature -> idProperty
                                .map(feature::text)
                                .orElseGet(() -> feature.text("branch", "branch_id", "line", "id"))
                                .flatMap(branches),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Feature> left = new ArrayList<>(byBranch.getOrDefault(Optional.empty(), List.of()));
        // A layer's own numbers can equal some of ours by chance.
        boolean ourIds = idProperty.isPresent() || 2 * left.size() <= features.size();
        List<Element> elsewhere = new ArrayList<>();
        for (Map.Entry<Optional<Element>, List<Feature>> group : byBranch.entrySet()) {
            Element branch = group.getKey().orElse(null);
            if (branch instanceof Line line) {
                Drawn drawn = Drawn.of(group.getValue());
                double missKm = drawn.chain().missKm(line.getFrom(), line.getTo());
                boolean fitsAnother = missKm > toleranceKm
                        && idProperty.isEmpty()
                        && near(places, drawn).findAny().isPresent();
                if (fitsAnother || missKm > Math.max(toleranceKm, ourIds ? Math.max(FARTHEST_KM, spanKm(line)) : 0)) {
                    left.addAll(group.getValue());
                    elsewhere.add(line);
                    outcomes.idsKnown |= ourIds;
                } else {
                    give(line, drawn, "by id");
                }
            } else if (branch != null) {
                outcomes.problems.ignored(outcomes.place, "the routes of transformers");
                outcomes.add(group.getValue(), List.of(branch), "by id");
            }
        }
        outcomes.problems.add(
                Problem.Severity.WARNING,
                ourIds ? elsewhere : List.of(),
                "the feature with this id lies far from the buses, or fits another branch, so the id was not followed",
                "Check that the layer's ids are the grid's, and that longitude and latitude are not swapped.");
        return left;
    }

    /** The buses that have a position now, which routes may have given them. */
    private STRtree places() {
        STRtree places = new STRtree();
        linesAt.keySet()
                .forEach(bus -> Routes.position(bus)
                        .ifPresent(at ->
                                places.insert(new Envelope(new Coordinate(at.longitudeDeg(), at.latitudeDeg())), bus)));
        return places;
    }

    private Stream<Line> between(BusFinder buses, Drawn drawn) {
        Feature feature = drawn.features().getFirst();
        return END_PROPERTIES.stream().flatMap(ends -> {
            List<Bus> to = feature.text(ends.getLast()).map(buses::find).orElse(List.of());
            return feature.text(ends.getFirst()).map(buses::find).orElse(List.of()).stream()
                    .flatMap(from -> linesAt.getOrDefault(from, List.of()).stream()
                            .filter(line -> to.contains(line.getFrom() == from ? line.getTo() : line.getFrom())))
                    .filter(line -> drawn.chain().missKm(line.getFrom(), line.getTo())
                            <= Math.max(toleranceKm, Math.max(FARTHEST_KM, spanKm(line))));
        });
    }

    private Stream<Line> near(STRtree places, Drawn drawn) {
        Site.Position start = drawn.chain().points().getFirst();
        Envelope around = new Envelope(new Coordinate(start.longitudeDeg(), start.latitudeDeg()));
        around.expandBy(
                toleranceKm / KM_PER_DEG / Math.cos(Math.toRadians(start.latitudeDeg())), toleranceKm / KM_PER_DEG);
        List<?> buses = places.query(around);
        return buses.stream().flatMap(bus -> linesAt.get(bus).stream()).filter(line -> fits(line, drawn));
    }

    /** Each end must also be nearer to its own bus than to the other, or any stub would fit a short branch. */
    private boolean fits(Line line, Drawn drawn) {
        double missKm = drawn.chain().missKm(line.getFrom(), line.getTo());
        return missKm <= toleranceKm && missKm < spanKm(line) / 2;
    }

    /** The best fits go first. Parallel circuits get a line each, and share one only if there are too few. It gives those left. */
    private List<Drawn> assign(List<Drawn> drawn, Function<Drawn, Stream<Line>> fitting, String how)
            throws InputException {
        List<Candidate> candidates = IntStream.range(0, drawn.size())
                .boxed()
                .flatMap(i -> fitting.apply(drawn.get(i))
                        .map(line -> new Candidate(i, line, drawn.get(i).chain().missKm(line.getFrom(), line.getTo()))))
                .sorted(Comparator.comparingDouble(Candidate::missKm)
                        .thenComparingInt(Candidate::drawn)
                        .thenComparing(candidate -> candidate.line().getId()))
                .toList();
        Map<Integer, Line> taken = new HashMap<>();
        for (boolean share : new boolean[] {false, true}) {
            for (Candidate candidate : candidates) {
                Line first = taken.get(candidate.drawn());
                if (!routed.contains(candidate.line())
                        && (first == null || share && runBetweenTheSamePlaces(first, candidate.line()))) {
                    taken.putIfAbsent(candidate.drawn(), candidate.line());
                    give(candidate.line(), drawn.get(candidate.drawn()), how);
                }
            }
        }
        return IntStream.range(0, drawn.size())
                .filter(i -> !taken.containsKey(i))
                .mapToObj(drawn::get)
                .toList();
    }

    private static List<Drawn> sewn(List<Drawn> pieces) {
        Map<List<Site.Position>, List<Feature>> byFirstLeg = new HashMap<>();
        List<LineString> lines = new ArrayList<>();
        for (Drawn piece : pieces) {
            List<Site.Position> points =
                    piece.chain().points().stream().distinct().toList();
            if (points.size() > 1) {
                byFirstLeg
                        .computeIfAbsent(points.subList(0, 2), leg -> new ArrayList<>())
                        .addAll(piece.features());
                lines.add(Shapes.FACTORY.createLineString(piece.chain().points().stream()
                        .map(point -> new Coordinate(point.longitudeDeg(), point.latitudeDeg()))
                        .toArray(Coordinate[]::new)));
            }
        }
        List<Drawn> sewn = new ArrayList<>(pieces.stream()
                .filter(piece -> piece.chain().points().stream().distinct().count() < 2)
                .toList());
        for (LineString line : Routes.merged(lines)) {
            List<Site.Position> points = Shapes.positions(line);
            List<Feature> features = IntStream.range(1, points.size())
                    .mapToObj(i -> points.subList(i - 1, i + 1))
                    .flatMap(leg -> Stream.of(leg, leg.reversed()))
                    .flatMap(leg -> byFirstLeg.getOrDefault(leg, List.of()).stream())
                    .toList();
            sewn.add(new Drawn(features, new Routes.Chain(points, 0)));
        }
        return sewn;
    }

    private void give(Line line, Drawn drawn, String how) throws InputException {
        if (drawn.chain().widestGapKm() > toleranceKm) {
            broken.add(line);
        }
        if (drawn.chain().missKm(line.getFrom(), line.getTo()) > Math.max(toleranceKm, spanKm(line) / 4)) {
            astray.add(line);
        }
        if (Routes.lay(line, drawn.chain())) {
            outcomes.problems.assumed(outcomes.place, "buses with no point stand at the ends of their lines");
        }
        double lengthKm = 0;
        for (Feature feature : drawn.features()) {
            lengthKm += feature.number(LENGTH, outcomes.problems).orElse(Double.NaN);
        }
        // A GIS keeps a bare length in the unit of its map, which may be metres or degrees.
        double ratio = lengthKm / Site.of(line).lengthKm();
        if (drawn.features().stream().anyMatch(feature -> feature.text("length").isPresent())
                && (ratio < 0.5 || ratio > 2)) {
            outcomes.problems.ignored(outcomes.place, "the property 'length' where it is not the route's length in km");
        } else if (lengthKm >= 0 && !drawn.features().isEmpty()) {
            line.setLengthKm(lengthKm);
        }
        routed.add(line);
        outcomes.add(drawn.features(), List.of(line), how);
    }

    private static boolean runBetweenTheSamePlaces(Line one, Line other) {
        Function<Line, Set<Object>> ends = line -> Stream.of(line.getFrom(), line.getTo())
                .map(bus -> Routes.position(bus).<Object>map(at -> at).orElse(bus))
                .collect(Collectors.toSet());
        return ends.apply(one).equals(ends.apply(other));
    }

    /** Between its buses; 0 if one has no position. */
    private static double spanKm(Line line) {
        return Routes.position(line.getFrom())
                .flatMap(from -> Routes.position(line.getTo()).map(from::distanceKm))
                .orElse(0.0);
    }
}
