package org.example.trees;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;

/** A wind that rises to a peak and falls again, everywhere at once. Every analysis that takes a hazard can use it. */
public final class Squall implements Hazard {
    private static final Parameter<Double> PEAK = Parameter.real("peak_wind", "Peak wind", "m/s", Bounds.POSITIVE)
            .withDefault(35.0)
            .withHelp("In the middle hour.");
    private static final Parameter<Integer> RISE = Parameter.whole("rise_h", "Hours to the peak", Bounds.between(1, 48))
            .withDefault(3)
            .withHelp("It takes as long to die down.");

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PEAK, RISE);
    }

    @Override
    public HazardField create(Grid grid, Parameters parameters, Problems problems) {
        return new Field(parameters.get(PEAK), parameters.get(RISE));
    }

    private record Field(double peakMS, int riseH) implements HazardField {
        @Override
        public double stepH() {
            return 1;
        }

        @Override
        public List<HazardEvent> events() {
            return List.of(new HazardEvent(0, 2 * riseH - 1));
        }

        @Override
        public Set<Intensity> quantities() {
            return Set.of(Intensity.WIND_SPEED);
        }

        @Override
        public void check(List<Site> sites, Problems problems) {
            // It blows everywhere, so no site lacks a value.
        }

        @Override
        public double[] intensity(Intensity quantity, Site site, int realisation) {
            return IntStream.range(1, 2 * riseH)
                    .mapToDouble(hour -> peakMS * (riseH - Math.abs(hour - riseH)) / riseH)
                    .toArray();
        }
    }
}
