package org.gridhold.analysis.risk;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.network.Network;
import org.gridhold.storm.risk.RiskModel;

/**
 * The weather regions that have demand, and last the whole system.
 *
 * @param ofLoad the region of each load, or -1
 */
record Regions(List<String> names, int[] ofLoad) implements Serializable {
    static Regions of(RiskModel model) {
        Network.Loads loads = model.network().loads();
        List<String> names = Stream.concat(
                        IntStream.range(0, loads.count())
                                .filter(load -> loads.demandMw()[load] > 0)
                                .mapToObj(load -> model.regions().get(loads.bus()[load]))
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .sorted(Comparator.comparingInt(String::length)
                                        .thenComparing(Comparator.naturalOrder())),
                        Stream.of("System"))
                .toList();
        return new Regions(
                names,
                IntStream.of(loads.bus())
                        .map(bus -> names.subList(0, names.size() - 1)
                                .indexOf(model.regions().get(bus)))
                        .toArray());
    }

    int system() {
        return names.size() - 1;
    }

    /** Sums what is positive of a quantity of the loads, times a factor. */
    double[] sum(double[] byLoad, double factor) {
        double[] sums = new double[names.size()];
        for (int load = 0; load < byLoad.length; load++) {
            double part = factor * Math.max(0, byLoad[load]);
            sums[system()] += part;
            if (ofLoad[load] >= 0) {
                sums[ofLoad[load]] += part;
            }
        }
        return sums;
    }
}
