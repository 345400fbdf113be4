package org.gridhold.hazards.track;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.WindAveraging;

/**
 * The recorded course of a tropical cyclone.
 *
 * @param id the agency's, such as AL092008
 * @param averaging what kind of wind its maxima are, if the file says
 * @param fixes in order of time
 * @param unrated how many more fixes were left out for want of a wind
 */
public record Track(String id, String name, WindAveraging averaging, List<Fix> fixes, int unrated) {
    /**
     * One record. What is not known is NaN.
     *
     * @param radiusKm of maximum wind
     */
    public record Fix(Instant time, Site.Position centre, double windMS, double pressureHPa, double radiusKm) {}

    /** Whether it was active in a year. */
    public boolean isOf(int year) {
        return fixes.stream().anyMatch(fix -> fix.time().atZone(ZoneOffset.UTC).getYear() == year);
    }

    /** As in "IKE 2008 (AL092008)". */
    public String title() {
        return (name + " " + fixes.getFirst().time().atZone(ZoneOffset.UTC).getYear()).strip()
                + (id.equalsIgnoreCase(name) ? "" : " (" + id + ")");
    }
}
