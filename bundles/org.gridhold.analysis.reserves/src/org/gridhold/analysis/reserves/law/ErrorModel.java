package org.gridhold.analysis.reserves.law;

import java.io.Serializable;
import java.util.List;

/** Gives the error of a forecast, actual less forecast, on the grid. */
public sealed interface ErrorModel extends Serializable {
    Pmf error(Outlook outlook, double stepMw);

    /** One law of the error as a share of the forecast, within limits. */
    record Relative(Law law, double min, double max) implements ErrorModel {
        public static Relative of(Parametric law, double min, double max) {
            return new Relative(Law.Tabulated.of(law.cdf(), min, max), min, max);
        }

        @Override
        public Pmf error(Outlook outlook, double stepMw) {
            double forecast = outlook.forecastMw();
            return forecast <= 0
                    ? Pmf.ZERO
                    : law.onGrid(
                            forecast / stepMw,
                            min,
                            outlook.capacityMw() > 0
                                    ? Math.min(max, Math.max(0, outlook.capacityMw() / forecast - 1))
                                    : max);
        }
    }

    /** A law for each class of outlook; a period takes that of the nearest centre. */
    record Conditional(double[] centres, int[] members, List<Law.Tabulated> laws) implements ErrorModel {
        @Override
        public Pmf error(Outlook outlook, double stepMw) {
            Law.Tabulated law = laws.get(Classes.nearest(centres, outlook.feature()));
            double unit = outlook.unitMw();
            double max = outlook.capacityMw() > 0 ? Math.min(law.to(), 1 - outlook.forecastMw() / unit) : law.to();
            return law.onGrid(unit / stepMw, Math.max(law.from(), -outlook.forecastMw() / unit), max);
        }
    }

    /** A period's own quantiles of the error in MW. */
    record Supplied(Law.Quantiles law) implements ErrorModel {
        private static final double TAIL = 1e-9;

        @Override
        public Pmf error(Outlook outlook, double stepMw) {
            double span = law.errors()[law.errors().length - 1] - law.errors()[0];
            double max = outlook.capacityMw() > 0
                    ? outlook.capacityMw() - outlook.forecastMw()
                    : law.errors()[0] + 100 * span;
            return law.onGrid(
                    1 / stepMw,
                    law.quantile(TAIL, -outlook.forecastMw(), max),
                    law.quantile(1 - TAIL, -outlook.forecastMw(), max));
        }
    }
}
