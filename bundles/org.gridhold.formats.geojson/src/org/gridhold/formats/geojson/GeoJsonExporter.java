package org.gridhold.formats.geojson;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.Exporter;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.GeoJsonWriter;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.ServiceArea;
import org.gridhold.model.io.AtomicFiles;
import org.gridhold.model.meta.Assets;

/** Writes the buses, branches and service areas for a GIS. */
public final class GeoJsonExporter implements Exporter {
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
                                ? Map.of(LineMatcher.LENGTH.key(), line.getLengthKm())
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
}
