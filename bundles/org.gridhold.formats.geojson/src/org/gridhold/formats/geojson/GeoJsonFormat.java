package org.gridhold.formats.geojson;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.Exporter;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.table.InputColumn;
import org.gridhold.geo.Feature;
import org.gridhold.geo.GeoJson;
import org.gridhold.geo.GeoJsonWriter;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.ServiceArea;
import org.gridhold.model.io.AtomicFiles;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.ForeignFormats;
import org.gridhold.tables.Names;

/** Adds positions, routes and lengths to a grid's assets by id, and writes them out for a GIS. */
public final class GeoJsonFormat implements Importer, Exporter {
    private static final InputColumn<Double> LENGTH =
            InputColumn.real("length_km", "km", Bounds.NON_NEGATIVE).optional();

    @Override
    public boolean recognises(Path source) throws IOException {
        return !ForeignFormats.isPandapowerJson(source)
                && (ForeignFormats.start(source).contains("\"Feature")
                        || ForeignFormats.refusal(source).isEmpty());
    }

    @Override
    public void read(Path source, ImportContext context) throws InputException {
        Problems problems = context.problems();
        boolean network = !context.grid().getBuses().isEmpty();
        if (!network && context.grid().getServiceAreas().isEmpty()) {
            throw new InputException(
                    Place.of(source),
                    (Names.extension(source).equals("json") ? "this is no pandapower network, and " : "")
                            + "GeoJSON only adds to a network",
                    "Name the network's file first, and this one after it.");
        }
        Map<Family, Map<String, Element>> index = Map.of(
                Family.BUS,
                Family.BUS.index(context.grid()),
                Family.BRANCH,
                Family.BRANCH.index(context.grid()),
                Family.AREA,
                new HashMap<>());
        context.grid()
                .getServiceAreas()
                .forEach(area -> index.get(Family.AREA).put(Assets.areaKey(area.getId()), area));
        List<String> others = new ArrayList<>();
        Map<Family, Set<Element>> matched = new EnumMap<>(Family.class);
        // Points first, since they tell which way a route runs.
        for (Feature feature : GeoJson.read(source, problems).stream()
                .sorted(Comparator.comparing(feature -> !feature.type().equals("Point")))
                .toList()) {
            Family ofPoint =
                    network && !feature.text("kind").orElse("").equals(Family.AREA.key()) ? Family.BUS : Family.AREA;
            Family family = feature.type().equals("Point") ? ofPoint : Family.BRANCH;
            if (!feature.type().matches("Point|(Multi)?LineString")
                    || feature.paths().isEmpty()) {
                others.add(String.valueOf(feature.number()));
                continue;
            }
            String id = feature.text(family.key(), family.key() + "_id", family == ofPoint ? "node" : "line", "id")
                    .orElse("");
            Element element = index.get(family)
                    .getOrDefault(family.idKey(id), index.get(family).get(id.replaceAll(" +", "_")));
            if (element != null) {
                matched.computeIfAbsent(family, key -> new HashSet<>()).add(element);
            }
            switch (element) {
                case null ->
                    problems.error(
                            feature.place(),
                            id.isEmpty() ? "the feature has no id" : "unknown " + family.noun() + " '" + id + "'",
                            "Give it the property 'id' of one of the grid's " + family.pluralNoun() + ".");
                case Bus bus -> locate(bus, feature.paths().getFirst().getFirst());
                case ServiceArea area -> {
                    Site.Position position = feature.paths().getFirst().getFirst();
                    area.setLatitude(position.latitudeDeg());
                    area.setLongitude(Math.IEEEremainder(position.longitudeDeg(), 360));
                }
                case Line line -> route(line, feature, problems);
                default -> problems.ignored(Place.of(source), "the routes of transformers");
            }
        }
        matched.forEach((family, elements) -> problems.assumed(
                Place.of(source),
                "the features describe " + elements.size() + " of the "
                        + index.get(family).size() + " " + family.pluralNoun() + " of the earlier sources"));
        if (!others.isEmpty()) {
            problems.ignored(Place.of(source), "features that are neither points nor lines: " + Problems.few(others));
        }
    }

    @Override
    public void write(Grid grid, Path target, Problems problems) throws IOException {
        GeoJsonWriter writer = new GeoJsonWriter();
        grid.getBuses()
                .forEach(bus -> writer.add(
                        AssetRef.of(bus), Site.of(bus).route(), Map.of("name", Assets.label(bus)), Map.of()));
        grid.getBranches()
                .forEach(branch -> writer.add(
                        AssetRef.of(branch),
                        Site.of(branch).route(),
                        Map.of("name", Assets.label(branch)),
                        branch instanceof Line line && line.getLengthKm() != null
                                ? Map.of(LENGTH.key(), line.getLengthKm())
                                : Map.of()));
        problems.add(
                Problem.Severity.IGNORED,
                grid.getBuses().stream()
                        .filter(bus -> Site.of(bus).route().isEmpty())
                        .toList(),
                "no coordinates, so they and their branches are left out",
                "");
        writeAreas(grid, writer, target, problems);
        if (!grid.getBuses().isEmpty()) {
            problems.ignored(
                    Place.of(target), "all but the ids, names, positions and lengths of the buses and branches");
        }
        AtomicFiles.write(target, writer.toBytes());
    }

    private static void writeAreas(Grid grid, GeoJsonWriter writer, Path target, Problems problems) {
        for (ServiceArea area : grid.getServiceAreas()) {
            writer.add(
                    AssetRef.of(area),
                    Site.of(area).route(),
                    Map.of("name", Assets.label(area)),
                    area.getCustomers() == null
                            ? Map.of()
                            : Map.of("customers", area.getCustomers().doubleValue()));
        }
        problems.add(
                Problem.Severity.IGNORED,
                grid.getServiceAreas().stream()
                        .filter(area -> Site.of(area).route().isEmpty())
                        .toList(),
                "no coordinates, so they are left out",
                "");
        if (!grid.getServiceAreas().isEmpty() || !grid.getOutageCurves().isEmpty()) {
            problems.ignored(
                    Place.of(target),
                    "the outage curves, and all but the ids, names, positions and customers of the areas");
        }
    }

    private static void locate(Bus bus, Site.Position position) {
        bus.setLatitude(position.latitudeDeg());
        bus.setLongitude(Math.IEEEremainder(position.longitudeDeg(), 360));
    }

    /** A line's ends are its buses, so only its bends are kept. A bus with no position takes that of the line's end. */
    private static void route(Line line, Feature feature, Problems problems) throws InputException {
        List<Site.Position> drawn =
                feature.paths().stream().flatMap(List::stream).toList();
        ToDoubleFunction<List<Site.Position>> gap = points -> Site.of(line.getFrom()).route().stream()
                        .mapToDouble(points.getFirst()::distanceKm)
                        .sum()
                + Site.of(line.getTo()).route().stream()
                        .mapToDouble(points.getLast()::distanceKm)
                        .sum();
        List<Site.Position> points =
                gap.applyAsDouble(drawn.reversed()) < gap.applyAsDouble(drawn) ? drawn.reversed() : drawn;
        for (Bus end : List.of(line.getFrom(), line.getTo())) {
            if (Site.of(end).route().isEmpty()) {
                locate(end, end == line.getFrom() ? points.getFirst() : points.getLast());
                problems.assumed(Place.of(feature.file()), "buses with no point stand at the ends of their lines");
            }
        }
        line.getRoute().clear();
        points.stream()
                .limit(points.size() - 1L)
                .skip(1)
                .forEach(bend -> line.getRoute().addAll(List.of(bend.latitudeDeg(), bend.longitudeDeg())));
        feature.number(LENGTH, problems).ifPresent(line::setLengthKm);
    }
}
