package org.gridhold.hazards;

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
import org.gridhold.geo.vector.Zones;
import org.gridhold.model.Intensity;

/**
 * An intensity that holds for a whole event, given by asset, by region, by polygon or by raster. A site takes the highest that
 * applies to it, and 0 if none does.
 */
record Footprint(double stepH, List<HazardEvent> events, Map<Intensity, Layer> layers) implements HazardField {

    /** One quantity. Its lists are empty or have one member. */
    record Layer(
            Map<AssetRef, Double> byAsset, Map<String, Double> byRegion, List<Zones> zones, List<RasterLayer> rasters)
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
            for (Zones polygons : zones) {
                highest = Math.max(highest, polygons.highest(site.route()));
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
