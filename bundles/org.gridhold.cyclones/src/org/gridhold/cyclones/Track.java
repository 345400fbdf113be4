package org.gridhold.cyclones;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.WindAveraging;
import org.gridhold.tables.Names;

/**
 * The recorded or forecast course of a tropical cyclone.
 *
 * @param id the agency's, such as AL092008
 * @param averaging what kind of wind its maxima are, if the file says
 * @param fixes in order of time, no two at the same
 * @param unrated how many more fixes were left out for want of a wind
 * @param forecastTime from which a forecast's lead times count; null for a record
 */
public record Track(String id, String name, WindAveraging averaging, List<Fix> fixes, int unrated, Instant forecastTime)
        implements Serializable {
    /**
     * One record. What is not known is NaN.
     *
     * @param radiusKm of maximum wind
     */
    public record Fix(
            Instant time, Site.Position centre, double windMS, double pressureHPa, double radiusKm, WindRadii radii)
            implements Serializable {
        Fix with(WindRadii others) {
            return new Fix(time, centre, windMS, pressureHPa, radiusKm, others);
        }
    }

    /** The time from which a forecast's lead times count; empty for a record. */
    public Optional<Instant> issued() {
        return Optional.ofNullable(forecastTime);
    }

    /** The same storm with other fixes. */
    public Track with(List<Fix> others) {
        return new Track(id, name, averaging, others, unrated, forecastTime);
    }

    /** The year in which it began. */
    public int year() {
        return year(fixes.getFirst());
    }

    /** Whether it was active in a year. */
    public boolean isOf(int year) {
        return fixes.stream().anyMatch(fix -> year(fix) == year);
    }

    /** Whether a text is its name, its id, its name with a year in which it was active, or its title, in any case. */
    public boolean isNamed(String text) {
        return names().stream().map(Names::squash).anyMatch(Names.squash(text)::equals);
    }

    List<String> names() {
        return List.of(name, id, title(), name + year(fixes.getFirst()), name + year(fixes.getLast()));
    }

    /** As in "IKE 2008 (AL092008)". */
    public String title() {
        return (name + " " + year(fixes.getFirst())).strip() + (id.equalsIgnoreCase(name) ? "" : " (" + id + ")");
    }

    /** Whether any fix says how far its winds reach. */
    public boolean hasRadii() {
        return fixes.stream().anyMatch(fix -> fix.radii().reachAnywhere());
    }

    /** The hours from its first fix to its last. */
    public double lifeH() {
        return hourOf(fixes.getLast().time());
    }

    /** The hours since its first fix. */
    public double hourOf(Instant time) {
        return Duration.between(fixes.getFirst().time(), time).toSeconds() / 3600.0;
    }

    /** The fixes, with each unknown wind radius that lies between two known ones interpolated in time. */
    public List<Fix> bridgedFixes() {
        if (fixes.stream().allMatch(fix -> fix.radii() == WindRadii.UNKNOWN)) {
            return fixes;
        }
        double[] hours = fixes.stream().mapToDouble(fix -> hourOf(fix.time())).toArray();
        double[][] km = fixes.stream()
                .map(fix -> fix.radii().km().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
        for (int radius = 0; radius < WindRadii.COUNT; radius++) {
            int known = -1;
            for (int next = 0; next < km.length; next++) {
                if (!Double.isNaN(km[next][radius])) {
                    for (int gap = known + 1; known >= 0 && gap < next; gap++) {
                        double share = (hours[gap] - hours[known]) / (hours[next] - hours[known]);
                        km[gap][radius] = km[known][radius] + share * (km[next][radius] - km[known][radius]);
                    }
                    known = next;
                }
            }
        }
        return IntStream.range(0, km.length)
                .mapToObj(i -> fixes.get(i).with(WindRadii.of(radius -> km[i][radius])))
                .toList();
    }

    private static int year(Fix fix) {
        return fix.time().atZone(ZoneOffset.UTC).getYear();
    }
}
