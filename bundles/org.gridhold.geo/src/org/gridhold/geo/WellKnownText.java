package org.gridhold.geo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.tables.Names;

/** Turns the well-known text of a coordinate system, in ESRI's or OGC's words, into those of PROJ. It refuses what it does not know. */
final class WellKnownText {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\[\\]()]|[^\\s,\"\\[\\]()]+");
    private static final int DEEPEST = 12;
    private static final Map<String, String> PROJECTIONS = Map.ofEntries(
            Map.entry("transversemercator", "tmerc"),
            Map.entry("gausskruger", "tmerc"),
            Map.entry("lambertconformalconic", "lcc"),
            Map.entry("lambertconformalconic1sp", "lcc"),
            Map.entry("lambertconformalconic2sp", "lcc"),
            Map.entry("albers", "aea"),
            Map.entry("albersconicequalarea", "aea"),
            Map.entry("lambertazimuthalequalarea", "laea"),
            Map.entry("doublestereographic", "sterea"),
            Map.entry("obliquestereographic", "sterea"),
            Map.entry("mercator1sp", "merc"),
            Map.entry("mollweide", "moll"));
    private static final Map<String, String> PARAMETERS = Map.of(
            "centralmeridian", "lon_0",
            "longitudeofcenter", "lon_0",
            "longitudeoforigin", "lon_0",
            "latitudeoforigin", "lat_0",
            "latitudeofcenter", "lat_0",
            "standardparallel1", "lat_1",
            "standardparallel2", "lat_2",
            "scalefactor", "k_0",
            "falseeasting", "x_0",
            "falsenorthing", "y_0");
    /** The older datums, by a part of their name, with the EPSG code that holds their shift. */
    private static final Map<String, Integer> DATUMS = Map.ofEntries(
            Map.entry("osgb1936", 4277),
            Map.entry("greatbritain1936", 4277),
            Map.entry("amersfoort", 4289),
            Map.entry("hauptdreiecksnetz", 4314),
            Map.entry("american1927", 4267),
            Map.entry("americandatum1927", 4267),
            Map.entry("european1950", 4230),
            Map.entry("europeandatum1950", 4230),
            Map.entry("belge1972", 4313),
            Map.entry("tm65", 4299),
            Map.entry("tm75", 4300),
            Map.entry("mgi", 4312),
            Map.entry("ggrs1987", 4121),
            Map.entry("greekgeodetic", 4121),
            Map.entry("montemario", 4265),
            Map.entry("newzealand1949", 4272));

    private record Node(String keyword, List<String> values, List<Node> children) {
        Optional<Node> child(String wanted) {
            return children.stream()
                    .filter(node -> node.keyword.equalsIgnoreCase(wanted))
                    .findFirst();
        }

        String name() {
            return values.getFirst();
        }

        double number(int index) {
            return Double.parseDouble(values.get(index));
        }
    }

    private WellKnownText() {}

    static String toProj(String text, Place place) throws InputException {
        try {
            Deque<String> tokens = TOKEN.matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .collect(Collectors.toCollection(ArrayDeque::new));
            Node root = parse(tokens.pop(), tokens, 0);
            // A system with heights lists the horizontal one first.
            return toProj(
                    root.keyword().matches("(?i)COMPD_CS|COMPOUNDCRS")
                            ? root.children().getFirst()
                            : root,
                    place);
        } catch (NoSuchElementException | NumberFormatException | IndexOutOfBoundsException e) {
            throw CoordinateSystem.unknown("'" + text.substring(0, Math.min(60, text.length())) + "'", place);
        }
    }

    private static Node parse(String keyword, Deque<String> tokens, int depth) {
        if (!tokens.pop().matches("[\\[(]") || depth > DEEPEST) {
            throw new NoSuchElementException();
        }
        Node node = new Node(keyword, new ArrayList<>(), new ArrayList<>());
        for (String token = tokens.pop(); !token.matches("[])]"); token = tokens.pop()) {
            if (tokens.element().matches("[\\[(]")) {
                node.children().add(parse(token, tokens, depth + 1));
            } else {
                node.values().add(token.replace("\"", ""));
            }
        }
        return node;
    }

    private static String toProj(Node root, Place place) throws InputException {
        Optional<String> coded = root.child("AUTHORITY")
                .or(() -> root.child("ID"))
                .filter(id -> id.name().equalsIgnoreCase("EPSG"))
                .flatMap(id -> CoordinateSystem.epsg((int) id.number(1)));
        if (coded.isPresent()) {
            return coded.get();
        }
        if (root.keyword().equalsIgnoreCase("GEOGCS")) {
            return "+proj=longlat " + datum(root, place);
        }
        String method = root.child("PROJECTION").orElseThrow().name();
        if (Names.squash(method).equals("mercatorauxiliarysphere")
                || Names.squash(root.name()).matches(".*(web|pseudo)mercator.*")) {
            return CoordinateSystem.epsg(3857).orElseThrow();
        }
        String projection = PROJECTIONS.get(Names.squash(method));
        if (projection == null) {
            throw CoordinateSystem.unknown("'" + root.name() + "', with its projection " + method + ",", place);
        }
        double metres = root.child("UNIT").orElseThrow().number(1);
        Map<String, Double> values = new TreeMap<>();
        for (Node parameter : root.children().stream()
                .filter(node -> node.keyword().equalsIgnoreCase("PARAMETER"))
                .toList()) {
            String key = PARAMETERS.get(Names.squash(parameter.name()));
            if (key == null) {
                throw CoordinateSystem.unknown(
                        "'" + root.name() + "', with its parameter " + parameter.name() + ",", place);
            }
            values.put(key, parameter.number(1) * (key.matches("[xy]_0") ? metres : 1));
        }
        if (projection.equals("lcc")) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
            values.putIfAbsent("lat_2", values.get("lat_1"));
        }
        StringBuilder proj = new StringBuilder("+proj=" + projection + " +to_meter=" + metres);
        values.forEach((key, value) -> proj.append(" +" + key + "=" + Numbers.exact(value)));
        return proj + " " + datum(root.child("GEOGCS").orElseThrow(), place);
    }

    private static String datum(Node geographic, Place place) throws InputException {
        Node datum = geographic.child("DATUM").orElseThrow();
        Node spheroid = datum.child("SPHEROID").orElseThrow();
        boolean plain = geographic
                        .child("PRIMEM")
                        .map(meridian -> meridian.number(1) == 0)
                        .orElse(true)
                && geographic
                        .child("UNIT")
                        .map(unit -> Math.abs(unit.number(1) - Math.PI / 180) < 1e-9)
                        .orElse(true);
        // Proj4J misreads an inverse flattening, so it gets both axes.
        String shape = "+a=" + Numbers.exact(spheroid.number(1)) + " +b="
                + Numbers.exact(spheroid.number(1) * (spheroid.number(2) == 0 ? 1 : 1 - 1 / spheroid.number(2)));
        Optional<String> known = datum.child("TOWGS84")
                .map(shift -> shape + " +towgs84=" + String.join(",", shift.values()))
                .or(() -> DATUMS.entrySet().stream()
                        .filter(old -> Names.squash(datum.name()).contains(old.getKey()))
                        .findFirst()
                        .flatMap(old -> CoordinateSystem.datum(old.getValue())))
                // The datums on the ellipsoid of GRS 80 lie within a few metres of WGS 84, and a sphere has no shift.
                .or(() ->
                        Optional.of(shape).filter(same -> spheroid.number(1) == 6_378_137 || spheroid.number(2) == 0));
        return known.filter(any -> plain)
                .orElseThrow(() -> CoordinateSystem.unknown("with the datum '" + datum.name() + "'", place));
    }
}
