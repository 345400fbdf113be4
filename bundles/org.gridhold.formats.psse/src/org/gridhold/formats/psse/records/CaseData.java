package org.gridhold.formats.psse.records;

import java.util.List;
import java.util.Map;
import org.gridhold.api.Place;

/**
 * The records of a case.
 *
 * @param header the case identification
 */
public record CaseData(Place file, Entry header, Map<Section, List<Entry>> sections) {
    /** In the order of the file. */
    public List<Entry> of(Section section) {
        return sections.getOrDefault(section, List.of());
    }
}
