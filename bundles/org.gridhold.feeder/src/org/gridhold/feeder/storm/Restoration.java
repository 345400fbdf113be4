package org.gridhold.feeder.storm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The course of one storm.
 *
 * @param repairs in the order of the crews' list
 * @param changes in order of time. Every zone begins and ends with its normal supply
 * @param energyLeftKwh for each of the feeders' backup sources
 * @param interruptions those that the changes make, in the order in which they end
 */
public record Restoration(
        List<Repair> repairs, List<Change> changes, double[] energyLeftKwh, List<Interruption> interruptions) {
    /** From this time, a zone is fed in another way. */
    public record Change(double timeH, int zone, Supply supply) {}

    /** An unbroken time in which a zone has no supply. */
    public record Interruption(int zone, double fromH, double toH) {
        /** How long it lasts. */
        public double hours() {
            return toH - fromH;
        }
    }

    Restoration(List<Repair> repairs, List<Change> changes, double[] energyLeftKwh) {
        this(repairs, changes, energyLeftKwh, interruptionsOf(changes));
    }

    private static List<Interruption> interruptionsOf(List<Change> changes) {
        Map<Integer, Double> outSince = new HashMap<>();
        List<Interruption> interruptions = new ArrayList<>();
        for (Change change : changes) {
            if (change.supply().isOut()) {
                outSince.putIfAbsent(change.zone(), change.timeH());
            } else if (outSince.containsKey(change.zone())) {
                interruptions.add(new Interruption(change.zone(), outSince.remove(change.zone()), change.timeH()));
            }
        }
        return interruptions;
    }
}
