package org.gridhold.hazards;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;
import org.gridhold.geo.Feature;
import org.gridhold.geo.GeoJson;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.meta.Family;

/** The parameters of a hazard that is a {@link Footprint}, and the reading of its table, its polygons and its raster. */
final class FootprintReader {
    private static final InputColumn<String> REGION =
            InputColumn.text("region", "zone").optional();
    private static final Map<Family, InputColumn<String>> ASSETS = new EnumMap<>(Map.of(
            Family.BUS, InputColumn.text("bus", "node", "substation").optional(),
            Family.BRANCH, InputColumn.text("branch", "line", "section").optional(),
            Family.GENERATOR, InputColumn.text("generator", "unit", "plant").optional()));
    private static final Parameter<Double> FACTOR = Parameter.real("factor", "Factor", "", Bounds.NON_NEGATIVE)
            .withDefault(1.0)
            .withHelp("Multiplies every intensity.");

    private final Map<Intensity, InputColumn<Double>> columns;
    private final Parameter<InputTable> table;
    private final Parameter<Path> polygons;

    FootprintReader(Map<Intensity, InputColumn<Double>> columns) {
        this.columns = new EnumMap<>(columns);
        table = Parameter.table(
                        "table",
                        "Intensities",
                        Stream.of(List.of(REGION), ASSETS.values(), this.columns.values())
                                .flatMap(Collection::stream)
                                .toArray(InputColumn<?>[]::new))
                .optional("none")
                .withHelp(
                        "Each row names a region (or 'all') or an asset. A bus's value holds for its generators too. What no row names is spared.");
        polygons = Parameter.file("polygons", "Polygons")
                .optional("none")
                .withHelp("GeoJSON whose polygons have the property "
                        + this.columns.values().stream().map(InputColumn::key).collect(Collectors.joining(" or "))
                        + ".");
    }

    List<Parameter<?>> parameters() {
        boolean flood = columns.containsKey(Intensity.WATER_DEPTH);
        return List.of(
                table,
                polygons,
                RasterLayer.FILE.withHelp(
                        flood
                                ? "A GeoTIFF of the water's depth or speed."
                                : "The grid.xml of a ShakeMap, or a GeoTIFF of peak ground acceleration."),
                RasterLayer.UNIT.withHelp(
                        flood
                                ? "Such as m, cm or ft for a depth, or m/s for a speed. A raster that states none is taken to be a depth in metres."
                                : "One of g, %g, m/s2 and cm/s2. It is needed if the raster states none."),
                RasterLayer.SYSTEM,
                FACTOR,
                Timing.START,
                Timing.STEP);
    }

    Footprint read(Grid grid, Parameters parameters, double durationH, Problems problems) throws InputException {
        Map<Intensity, Footprint.Layer> layers = new EnumMap<>(Intensity.class);
        Function<Intensity, Footprint.Layer> layer = quantity -> layers.computeIfAbsent(
                quantity,
                key -> new Footprint.Layer(new HashMap<>(), new HashMap<>(), new ArrayList<>(), new ArrayList<>()));
        double factor = parameters.get(FACTOR);
        parameters.find(table).ifPresent(given -> readTable(given, grid, factor, layer, problems));
        if (parameters.find(polygons).isPresent()) {
            readPolygons(parameters.get(polygons), factor, layer, problems);
        }
        if (parameters.find(RasterLayer.FILE).isPresent()) {
            RasterLayer raster = RasterLayer.read(grid, columns.keySet(), parameters, factor, problems);
            layer.apply(raster.quantity()).rasters().add(raster);
        }
        if (layers.isEmpty() && !problems.hasErrors()) {
            problems.error(
                    parameters.isSet(table) ? parameters.placeOf(table) : parameters.placeOf(polygons),
                    "the hazard has no intensities",
                    "Give it a 'raster', or a 'table' or 'polygons' with "
                            + columns.values().stream().map(InputColumn::key).collect(Collectors.joining(" or "))
                            + ".");
        }
        problems.throwIfErrors();
        Footprint footprint = new Footprint(
                parameters.get(Timing.STEP),
                List.of(Timing.event(
                        parameters,
                        (int) Math.max(1, Math.ceil(durationH / parameters.get(Timing.STEP) - 1e-9)),
                        problems)),
                layers);
        Predicate<Site> struck = site -> layers.values().stream().anyMatch(own -> own.at(site) > 0);
        if (footprint.variesAlongRoute()
                && factor > 0
                && Stream.concat(
                                grid.getBuses().stream().map(Site::of),
                                grid.getBranches().stream().map(Site::of))
                        .noneMatch(struck)) {
            Coordinates.warnOfMiss(
                    parameters.find(polygons).isPresent()
                            ? "the polygons miss the grid"
                            : "the raster is 0 or missing at every asset",
                    grid,
                    point -> struck.test(new Site(new AssetRef(Family.BUS, ""), List.of(), List.of(point))),
                    parameters.placeOf(parameters.find(polygons).isPresent() ? polygons : RasterLayer.FILE),
                    problems);
        }
        return footprint;
    }

    private void readTable(
            InputTable given, Grid grid, double factor, Function<Intensity, Footprint.Layer> layer, Problems problems) {
        Set<String> regions = Stream.concat(
                        grid.getBuses().stream().map(Site::of),
                        grid.getBranches().stream().map(Site::of))
                .flatMap(site -> site.regions().stream())
                .map(RegionalField::key)
                .collect(Collectors.toCollection(TreeSet::new));
        regions.add(RegionalField.EVERYWHERE);
        Map<Family, Map<String, Element>> index =
                ASSETS.keySet().stream().collect(Collectors.toMap(family -> family, family -> family.index(grid)));
        for (InputRow row : given.rows()) {
            List<AssetRef> assets = new ArrayList<>();
            ASSETS.forEach((family, column) -> row.find(column).ifPresent(id -> {
                if (!index.get(family).containsKey(id)) {
                    problems.error(
                            row.place(),
                            "unknown " + family.noun() + " '" + id + "'",
                            Spelling.remedy(id, index.get(family).keySet()));
                }
                assets.add(new AssetRef(family, id));
                grid.getGenerators().stream()
                        .filter(unit -> family == Family.BUS
                                && unit.getBus() == index.get(family).get(id))
                        .map(AssetRef::of)
                        .forEach(assets::add);
            }));
            Optional<String> region = row.find(REGION).map(RegionalField::key);
            if (region.isEmpty() && assets.isEmpty()) {
                problems.error(
                        row.place(),
                        "the row names no region and no asset",
                        "Fill in region, bus, branch or generator.");
            }
            region.filter(name -> !regions.contains(name))
                    .ifPresent(name -> problems.warning(
                            row.place(), "no asset lies in the region '" + name + "'", Spelling.remedy(name, regions)));
            columns.forEach((quantity, column) -> row.find(column).ifPresent(value -> {
                assets.forEach(asset -> layer.apply(quantity).byAsset().merge(asset, value * factor, Math::max));
                region.ifPresent(name -> layer.apply(quantity).byRegion().merge(name, value * factor, Math::max));
            }));
        }
    }

    private void readPolygons(Path file, double factor, Function<Intensity, Footprint.Layer> layer, Problems problems)
            throws InputException {
        List<String> unused = new ArrayList<>();
        for (Feature feature : GeoJson.read(file, problems)) {
            Path2D.Double shape = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            for (List<Site.Position> ring : feature.paths()) {
                shape.moveTo(ring.getFirst().longitudeDeg(), ring.getFirst().latitudeDeg());
                ring.forEach(point -> shape.lineTo(point.longitudeDeg(), point.latitudeDeg()));
                shape.closePath();
            }
            Rectangle2D.Double box = new Rectangle2D.Double();
            box.setRect(shape.getBounds2D());
            boolean used = false;
            for (Map.Entry<Intensity, InputColumn<Double>> column : columns.entrySet()) {
                Optional<Double> value = feature.type().endsWith("Polygon")
                        ? feature.number(column.getValue(), problems)
                        : Optional.empty();
                value.ifPresent(found ->
                        layer.apply(column.getKey()).zones().add(new Footprint.Zone(shape, box, found * factor)));
                used |= value.isPresent();
            }
            if (!used) {
                unused.add(String.valueOf(feature.number()));
            }
        }
        if (!unused.isEmpty()) {
            problems.warning(
                    Place.of(file),
                    "these features are not polygons with an intensity, and were left out: " + Problems.few(unused),
                    "Check their properties.");
        }
    }
}
