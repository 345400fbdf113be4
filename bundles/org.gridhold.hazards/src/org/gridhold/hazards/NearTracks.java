package org.gridhold.hazards;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridhold.api.hazard.Site;
import org.gridhold.cyclones.Track;

/** Picks the tracks of a file that may bring gales to a grid, and cuts off their distant parts. */
final class NearTracks {
    /** The widest gales on record reached about this far from their centre. */
    private static final double GALE_REACH_KM = 1000;

    /** An outage curve asks how strong the storm was in the half day before it came. */
    private static final Duration LEAD = Duration.ofHours(12);

    private final Site.Position middle;
    private final double radiusKm;

    /** @param marginKm how far a course may stray from its track */
    NearTracks(List<Site.Position> sites, double sizeFactor, double marginKm) {
        Site.Position one = farthest(sites, sites.getFirst());
        middle = one.towards(farthest(sites, one), 0.5);
        radiusKm = middle.distanceKm(farthest(sites, middle)) + Math.max(1, sizeFactor) * GALE_REACH_KM + marginKm;
    }

    /** The part of a track that is near the grid, if any is. */
    Optional<Track> cut(Track track) {
        List<Track.Fix> fixes = track.bridgedFixes();
        int[] near = IntStream.range(1, fixes.size())
                .filter(i -> isNear(fixes.get(i - 1).centre(), fixes.get(i).centre()))
                .toArray();
        if (near.length == 0) {
            return Optional.empty();
        }
        Instant early = fixes.get(near[0] - 1).time().minus(LEAD);
        int first = near[0] - 1;
        // The steps of a storm count from its first fix, so a cut at another time of day would move them.
        while (first > 0
                && (fixes.get(first).time().isAfter(early)
                        || track.hourOf(fixes.get(first).time()) % 24 != 0)) {
            first--;
        }
        return Optional.of(track.with(List.copyOf(fixes.subList(first, near[near.length - 1] + 1))));
    }

    private boolean isNear(Site.Position from, Site.Position to) {
        return middle.distanceKm(from.towards(to, 0.5)) <= radiusKm + from.distanceKm(to) / 2;
    }

    private static Site.Position farthest(List<Site.Position> sites, Site.Position from) {
        return Collections.max(sites, Comparator.comparingDouble(from::distanceKm));
    }
}
