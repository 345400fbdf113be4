package org.gridhold.api;

import java.io.Serializable;
import org.gridhold.model.Element;
import org.gridhold.model.meta.Family;

/**
 * Names an asset in a problem or a result, where the grid itself is not at hand.
 *
 * @param family the group within which the id is unique
 * @param id the asset's id
 */
public record AssetRef(Family family, String id) implements Serializable {
    /** The reference to an element of a grid. */
    public static AssetRef of(Element element) {
        return new AssetRef(Family.of(element), element.getId() == null ? "" : element.getId());
    }

    @Override
    public String toString() {
        return family.noun() + " " + id;
    }
}
