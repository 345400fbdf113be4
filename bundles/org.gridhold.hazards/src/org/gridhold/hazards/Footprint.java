package org.gridhold.hazards;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.Intensity;

/**
 * An intensity that holds for a whole event, given by asset, by region, by polygon or by raster. A site takes the highest that
 * applies to it, and 0 if none does.
 */
record Footprint(double stepH, List<HazardEvent> events, Map<Intensity, Layer> layers) implements HazardField {
    /** A line is looked up at points this far apart. */
    private static final double SAMPLE_KM = 0.25;

    /** One polygon, with its holes. */
    record Zone(Path2D.Double shape, Rectangle2D.Double box, double value) implements Serializable {}

    /** One quantity. */
    record Layer(
            Map<AssetRef, Double> byAsset, Map<String, Double> byRegion, List<Zone> zones, List<RasterLayer> rasters)
            implements Serializable {
        double at(Site site) {
            double highest = Math.max(
                    byAsset.getOrDefault(site.asset(), 0.0), byRegion.getOrDefault(RegionalField.EVERYWHERE, 0.0));
            for (RasterLayer raster : rasters) {
                highest = Math.max(highest, raster.at(site));
            }
            for (String region : site.regions()) {
                highest = Math.max(highest, byRegion.getOrDefault(RegionalField.key(region), 0.0));
            }
            List<Site.Position> points = zones.isEmpty() || site.route().isEmpty()
                    ? List.of()
                    : site.spread(1 + (int) (site.lengthKm() / SAMPLE_KM));
            for (Zone zone : zones) {
                if (zone.value() > highest
                        && points.stream()
                                .anyMatch(point -> zone.box().contains(point.longitudeDeg(), point.latitudeDeg())
                                        && zone.shape().contains(point.longitudeDeg(), point.latitudeDeg()))) {
                    highest = zone.value();
                }
            }
            return highest;
        }
    }

    @Override
    public Set<Intensity> quantities() {
        return layers.keySet();
    }

    @Override
    public boolean variesAlongRoute() {
        return layers.values().stream()
                .anyMatch(layer -> !layer.zones().isEmpty() || !layer.rasters().isEmpty());
    }

    @Override
    public void check(List<Site> sites, Problems problems) {
        if (variesAlongRoute()) {
            Coordinates.require(sites, problems);
        }
        layers.values().forEach(layer -> layer.rasters().forEach(raster -> raster.check(sites, problems)));
    }

    @Override
    public double[] intensity(Intensity quantity, Site site, int realisation) {
        double[] values = new double[stepCount()];
        Arrays.fill(values, layers.get(quantity).at(site));
        return values;
    }
}
