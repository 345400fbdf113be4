package org.gridhold.hazards;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;

/**
 * An intensity that is uniform inside each region. A site in several takes the highest.
 *
 * @param series for each realisation, the steps of all events by region
 */
record RegionalField(
        Intensity quantity,
        WindAveraging windAveraging,
        double stepH,
        List<HazardEvent> events,
        List<Map<String, double[]>> series)
        implements HazardField {
    /** The region that stands for all that are not listed. */
    static final String EVERYWHERE = "all";

    private static final Pattern PREFIX = Pattern.compile("^(region|zone)[ _-]*(?=.)");

    /** "Region 1", "region_1" and "1" are one region. */
    static String key(String region) {
        String key = PREFIX.matcher(region.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
        return key.equals("wind") ? EVERYWHERE : key;
    }

    @Override
    public Set<Intensity> quantities() {
        return Set.of(quantity);
    }

    @Override
    public int realisations() {
        return series.size();
    }

    @Override
    public void check(List<Site> sites, Problems problems) {
        Set<String> known = new TreeSet<>(series.getFirst().keySet());
        if (known.contains(EVERYWHERE)) {
            return;
        }
        problems.errorAt(
                sites.stream()
                        .filter(site -> site.regions().isEmpty())
                        .map(Site::asset)
                        .toList(),
                "no weather region",
                "Give each bus a region, or give the hazard a region 'all'.");
        Map<String, List<AssetRef>> strangers = new TreeMap<>();
        sites.forEach(site -> site.regions().stream()
                .filter(region -> !known.contains(key(region)))
                .forEach(region -> strangers
                        .computeIfAbsent(region, name -> new ArrayList<>())
                        .add(site.asset())));
        strangers.forEach((region, assets) -> problems.errorAt(
                assets,
                "the hazard has no value for the region '" + region + "'",
                "Add it to the hazard's table, which has: " + Problems.few(known) + "."));
    }

    @Override
    public double[] intensity(Intensity wanted, Site site, int realisation) {
        Map<String, double[]> byRegion = series.get(realisation);
        double[] highest = new double[stepCount()];
        for (String region : site.regions().isEmpty() ? List.of(EVERYWHERE) : site.regions()) {
            double[] values = byRegion.getOrDefault(key(region), byRegion.get(EVERYWHERE));
            Arrays.setAll(highest, step -> Math.max(highest[step], values[step]));
        }
        return highest;
    }
}
