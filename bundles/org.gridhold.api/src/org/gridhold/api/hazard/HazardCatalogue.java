package org.gridhold.api.hazard;

import java.util.List;

/**
 * The storms of a record or of a synthetic catalogue that may come near a grid.
 *
 * @param storms at least one, even if none is near
 * @param firstYear of all that the file covers
 * @param lastYear likewise
 */
public record HazardCatalogue(List<Storm> storms, int firstYear, int lastYear) {
    /**
     * One storm.
     *
     * @param name the name that people see
     * @param year in which it began
     * @param kind equal for storms whose fields differ in their intensities and their times alone
     * @param courses equally likely ways that it might have gone
     */
    public record Storm(String name, int year, String kind, List<HazardSource> courses) {}

    /** Copies the list. */
    public HazardCatalogue {
        storms = List.copyOf(storms);
    }
}
