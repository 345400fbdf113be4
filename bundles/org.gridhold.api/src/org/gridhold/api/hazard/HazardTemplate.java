package org.gridhold.api.hazard;

import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/**
 * A hazard as a study sets it, from which an analysis makes one event after another. Gridhold implements it. Use it
 * while the study is prepared, so that its files and settings are checked and recorded.
 */
public interface HazardTemplate {
    /** The id of the hazard that the study names, if it names one. */
    Optional<String> type();

    /** The single value that the study writes for a key of the hazard, such as {@code peak_wind}, if it writes one. */
    Optional<String> setting(String key);

    /**
     * The hazard with some settings replaced.
     *
     * @param changes values as a study would write them, by keys such as {@code peak_wind} or {@code type}
     * @param place where they were written; paths are relative to that file
     * @throws InputException with all that is wrong
     */
    HazardField create(Map<String, String> changes, Place place) throws InputException;

    /**
     * The same for {@linkplain Hazard#createAll all the storms of its file}.
     *
     * @throws InputException with all that is wrong
     */
    HazardCatalogue createAll(Map<String, String> changes, Place place) throws InputException;
}
