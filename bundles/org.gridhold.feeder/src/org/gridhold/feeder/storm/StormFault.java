package org.gridhold.feeder.storm;

import java.io.Serializable;

/**
 * One fault of a storm.
 *
 * @param id the ticket's id, or the part that broke
 * @param vertex where it is, as {@link org.gridhold.feeder.Feeder} numbers sections and nodes
 * @param repairH the work at the site, which includes closing the devices again
 * @param cost without the crew's time
 */
public record StormFault(String id, int vertex, double timeH, double repairH, double cost) implements Serializable {
    /** Where a crew goes: the lower node of the section. */
    public int node() {
        return vertex / 2;
    }
}
