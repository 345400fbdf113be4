package org.gridhold.storm.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.scenarios.TrialRandom;

/** The customers that damage to distribution cuts off in one trial. All its areas share one draw of the curves' error. */
public final class DistributionOutages {
    private static final long ERROR = TrialRandom.streamKey("error of the outage curves");

    /** An area counts as restored below this share of its peak, since an exponential never ends. */
    private static final double RESTORED = 1e-3;

    /** A smaller share at the peak is no outage. */
    private static final double NEGLIGIBLE = 1e-6;

    private final DistributionModel model;
    private final List<List<AreaOutage>> outages;
    private final int buses;

    /** By event and area. */
    private final double[][] peakShare;

    private final double[][] meanH;
    private int known = -1;
    private double[] shareOfLoad;

    public DistributionOutages(DistributionModel model, TrialRandom trial, int realisation) {
        this.model = model;
        outages = model.outages().get(realisation);
        buses = IntStream.of(model.busOfLoad()).max().orElse(0) + 1;
        double[] busCustomers = new double[buses];
        IntStream.range(0, model.customers().length)
                .forEach(load -> busCustomers[model.busOfLoad()[load]] += model.customers()[load]);
        peakShare = new double[outages.size()][];
        meanH = new double[outages.size()][];
        SplittableRandom random = trial.stream(ERROR);
        for (int event = 0; event < outages.size(); event++) {
            List<AreaOutage> areas = outages.get(event);
            double inShare = random.nextGaussian();
            double inTime = random.nextGaussian();
            double[] shares = areas.stream()
                    .mapToDouble(area -> Normal.cumulative(area.probit()
                            + inShare * orZero(area.curve().spread().storm())))
                    .toArray();
            double sumOfPeaks = IntStream.range(0, shares.length)
                    .mapToDouble(a -> shares[a]
                            * model.areas().get(a).weight()
                            * busCustomers[model.areas().get(a).bus()])
                    .sum();
            peakShare[event] = shares;
            meanH[event] = IntStream.range(0, shares.length)
                    .mapToDouble(a -> areas.get(a).curve().restoration().meanH(shares[a], sumOfPeaks)
                            * Math.exp(inTime
                                    * orZero(areas.get(a).curve().spread().restoration())))
                    .toArray();
        }
    }

    /** The hours that an area's customers are out on average: its peak share times the mean time out, in each event. */
    public double hoursOut(int area) {
        return IntStream.range(0, outages.size())
                .mapToDouble(event -> peakShare[event][area] * meanH[event][area])
                .sum();
    }

    /** By load: the share that is cut off during a step. It is empty where nobody is. */
    public double[] shareAt(int step) {
        int interval = intervalOf(step);
        if (interval != known) {
            known = interval;
            double[] ofBus = new double[buses];
            for (int area = 0; area < model.areas().size(); area++) {
                double connected = 1;
                for (int event = 0; event < outages.size(); event++) {
                    connected *= 1 - meanShare(event, area, model.breaks()[interval], model.breaks()[interval + 1]);
                }
                ofBus[model.areas().get(area).bus()] += model.areas().get(area).weight() * (1 - connected);
            }
            shareOfLoad = DoubleStream.of(ofBus).allMatch(share -> share == 0)
                    ? new double[0]
                    : IntStream.of(model.busOfLoad())
                            .mapToDouble(bus -> ofBus[bus])
                            .toArray();
        }
        return shareOfLoad;
    }

    /** The first step after this one at which the shares can differ. */
    public int nextChange(int step) {
        boolean over = step > model.events().getLast().endStep() && shareAt(step).length == 0;
        return model.breaks()[over ? model.breaks().length - 1 : intervalOf(step) + 1];
    }

    /** The mean over an interval keeps the energy exact, however long the interval is. */
    private double meanShare(int event, int area, int fromStep, int untilStep) {
        AreaOutage outage = outages.get(event).get(area);
        int step = fromStep - model.events().get(event).startStep() - 1;
        if (step < 0 || peakShare[event][area] < NEGLIGIBLE) {
            return 0;
        }
        if (step < outage.peakStep()) {
            return peakShare[event][area] * outage.risenAt(step);
        }
        double rate = model.stepH() / meanH[event][area];
        double left = Math.exp(-rate * (step - outage.peakStep()));
        double span = rate * (untilStep - fromStep);
        return left < RESTORED ? 0 : peakShare[event][area] * left * -Math.expm1(-span) / span;
    }

    private int intervalOf(int step) {
        int found = Arrays.binarySearch(model.breaks(), step);
        return found >= 0 ? found : -found - 2;
    }

    private static double orZero(double spread) {
        return Double.isNaN(spread) ? 0 : spread;
    }
}
