package org.gridhold.analysis.reserves.history;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.gridhold.analysis.reserves.distribution.Factor;
import org.gridhold.analysis.reserves.distribution.ForecastOutlook;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;
import org.gridhold.tables.Stamp;

/** Adds to a forecast what else is known at its time: the installed capacity, and the height of the sun. */
public final class ForecastOutlooks {
    private final Map<Factor, NavigableMap<LocalDateTime, Double>> capacityMw = new EnumMap<>(Factor.class);
    private final Optional<Site.Position> centre;
    private final ZoneId zone;

    public ForecastOutlooks(Parameters parameters, Problems problems) throws InputException {
        zone = HistoryParameters.zone(parameters).orElse(ZoneOffset.UTC);
        centre = parameters
                .find(HistoryParameters.LATITUDE)
                .flatMap(latitude -> parameters
                        .find(HistoryParameters.LONGITUDE)
                        .map(longitude -> new Site.Position(latitude, longitude)));
        if (centre.isEmpty()
                && (parameters.find(HistoryParameters.LATITUDE).isPresent()
                        || parameters.find(HistoryParameters.LONGITUDE).isPresent())) {
            problems.error(
                    parameters.placeOf(HistoryParameters.LATITUDE),
                    "only one of latitude and longitude is given",
                    "Give both, or neither.");
        }
        for (InputRow row : parameters
                .find(HistoryParameters.CAPACITY)
                .map(InputTable::rows)
                .orElse(List.of())) {
            LocalDateTime since = HistoryParameters.stamp(row.get(HistoryParameters.SINCE), row.place(), parameters)
                    .local();
            HistoryParameters.INSTALLED.forEach((factor, column) -> row.find(column)
                    .ifPresent(mw -> capacityMw
                            .computeIfAbsent(factor, key -> new TreeMap<>())
                            .put(since, mw)));
        }
    }

    /** Whether conditional distributions need a period's time. */
    public boolean followsTheSun() {
        return centre.isPresent();
    }

    /** A written time in UTC. */
    public LocalDateTime utc(Stamp stamp) {
        return LocalDateTime.ofInstant(
                stamp.local().atZone(stamp.zone().orElse(zone)).toInstant(), ZoneOffset.UTC);
    }

    /** With no time, the latest capacity counts. */
    public ForecastOutlook at(Factor factor, double forecastMw, Optional<LocalDateTime> utc) {
        NavigableMap<LocalDateTime, Double> known = capacityMw.get(factor);
        double capacity = known == null
                ? Double.NaN
                : Objects.requireNonNullElse(known.floorEntry(utc.orElse(LocalDateTime.MAX)), known.firstEntry())
                        .getValue();
        boolean bySun = factor == Factor.PV && centre.isPresent() && utc.isPresent();
        return new ForecastOutlook(
                forecastMw,
                capacity,
                bySun
                        ? Math.max(0, sineOfElevation(centre.get(), utc.get()))
                        : capacity > 0 ? forecastMw / capacity : forecastMw);
    }

    /** With Cooper's declination (1969). The equation of time, a quarter of an hour at most, is left out. */
    static double sineOfElevation(Site.Position at, LocalDateTime utc) {
        double declination = Math.toRadians(23.45) * Math.sin(2 * Math.PI * (284 + utc.getDayOfYear()) / 365);
        double hourAngle = Math.toRadians(15 * (utc.getHour() + utc.getMinute() / 60.0 - 12) + at.longitudeDeg());
        double latitude = Math.toRadians(at.latitudeDeg());
        return Math.sin(latitude) * Math.sin(declination)
                + Math.cos(latitude) * Math.cos(declination) * Math.cos(hourAngle);
    }
}
