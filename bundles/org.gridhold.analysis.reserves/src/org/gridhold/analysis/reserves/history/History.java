package org.gridhold.analysis.reserves.history;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridhold.analysis.reserves.distribution.Factor;
import org.gridhold.analysis.reserves.distribution.ForecastOutlook;

/**
 * Forecasts and actuals at the times for which all are known.
 *
 * @param times by the operator's clock, which counts as UTC if the files' zone is not known
 * @param incomplete how many other times lack a value
 */
public record History(
        List<OffsetDateTime> times,
        int stepMin,
        Map<Factor, List<ForecastOutlook>> outlooks,
        Map<Factor, double[]> actualMw,
        int incomplete) {
    public int size() {
        return times.size();
    }

    public Set<Factor> factors() {
        return outlooks.keySet();
    }

    /** The rows from one index until another. */
    public History slice(int from, int until) {
        Map<Factor, List<ForecastOutlook>> someOutlooks = new EnumMap<>(Factor.class);
        Map<Factor, double[]> someActuals = new EnumMap<>(Factor.class);
        outlooks.forEach((factor, all) -> someOutlooks.put(factor, List.copyOf(all.subList(from, until))));
        actualMw.forEach((factor, all) -> someActuals.put(factor, Arrays.copyOfRange(all, from, until)));
        return new History(times.subList(from, until), stepMin, someOutlooks, someActuals, 0);
    }

    /** The first row at or after a time of the history's clock. */
    public int indexOf(LocalDateTime time) {
        return (int) times.stream()
                .map(OffsetDateTime::toLocalDateTime)
                .filter(time::isAfter)
                .count();
    }

    /** A row's time as results show it. The offset tells the two autumn hours apart, and is left out where it is 0. */
    public String label(int row) {
        return times.get(row).toString().replace("Z", "");
    }

    public int day(int row) {
        return (int) times.get(row).toLocalDate().toEpochDay();
    }

    public double forecastMw(Factor factor, int row) {
        return factors().contains(factor) ? outlooks.get(factor).get(row).forecastMw() : 0;
    }

    public double errorMw(Factor factor, int row) {
        return actualMw.get(factor)[row] - forecastMw(factor, row);
    }

    /** What the forecasts' errors left missing. */
    public double deficitMw(int row) {
        return factors().stream()
                .mapToDouble(factor -> factor.sign() * errorMw(factor, row))
                .sum();
    }

    public Map<Factor, ForecastOutlook> outlooksAt(int row) {
        Map<Factor, ForecastOutlook> at = new EnumMap<>(Factor.class);
        outlooks.forEach((factor, all) -> at.put(factor, all.get(row)));
        return at;
    }
}
