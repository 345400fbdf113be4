package org.gridhold.geo.netcdf;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.tables.Stamp;
import org.gridhold.tables.Units;

/**
 * When each map of a variable is valid.
 *
 * @param places where each of the axis's dimensions stands among the variable's
 * @param bounds the start and the end of each time's period, or none
 */
record TimeAxis(Variable axis, int[] places, Instant epoch, double unitS, double[] times, double[] bounds) {
    private static final Pattern SINCE = Pattern.compile(
            "(?i)(\\w+) since (\\d{1,4})(-\\d+-\\d+)(?:[T ]+(\\d+)(?::(\\d+)(?::(\\d+)(?:\\.\\d*)?)?)?)? *(.*)");
    private static final int FIRST_GREGORIAN_YEAR = 1583;

    /** Empty if the file has no time for this variable. */
    static Optional<TimeAxis> of(
            Path file, Variable variable, MapAxes map, Map<String, Variable> all, Problems problems)
            throws InputException {
        List<String> outer = new ArrayList<>(variable.dimensions());
        IntStream.of(map.axes()).mapToObj(variable.dimensions()::get).forEach(outer::remove);
        // A forecast has the time of its run too, which lacks the dimension of its steps.
        Optional<Variable> found = all.values().stream()
                .filter(other -> other.text("units").contains(" since ") && outer.containsAll(other.dimensions()))
                .max(Comparator.comparingDouble(Variable::size)
                        .thenComparing(other -> !other.text("standard_name").equals("forecast_reference_time")
                                && !other.name().contains("ref"))
                        .thenComparing(other -> other.name().equals("valid_time")));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Variable axis = found.get();
        Matcher units = SINCE.matcher(axis.text("units"));
        Place place = Place.of(file);
        String remedy = "Give it units such as 'hours since 1970-01-01 00:00'.";
        Supplier<InputException> refusal = () -> new InputException(
                place,
                "the units of '" + axis.name() + "', '" + axis.text("units") + "', are no time that Gridhold reads",
                remedy);
        if (!units.matches() || Integer.parseInt(units.group(2)) < FIRST_GREGORIAN_YEAR) {
            throw refusal.get();
        }
        IntFunction<String> two = group ->
                units.group(group) == null ? "00" : (units.group(group).length() < 2 ? "0" : "") + units.group(group);
        String zone =
                units.group(7).replaceFirst("^([+-]?)(\\d)(?=:|$)", "$10$2").replaceFirst("^(?=\\d)", "+");
        Instant epoch = Stamp.parseWhole(
                        units.group(2) + units.group(3) + " " + two.apply(4) + ":" + two.apply(5) + ":" + two.apply(6)
                                + zone,
                        Optional.empty(),
                        place,
                        remedy)
                .orElseThrow(refusal)
                .instant();
        if (!axis.text("calendar").matches("(?i)|standard|(proleptic_)?gregorian")) {
            problems.assumed(
                    place,
                    "the calendar '" + axis.text("calendar")
                            + "' was read as the ordinary one, so the hours between times are right and the dates are not");
        }
        Variable bounds = all.get(axis.text("bounds"));
        return Optional.of(new TimeAxis(
                axis,
                axis.dimensions().stream()
                        .mapToInt(variable.dimensions()::indexOf)
                        .toArray(),
                epoch,
                Units.factor(units.group(1), "s").orElseThrow(refusal),
                axis.values(axis.shape().length),
                bounds != null
                                && bounds.size() == 2 * axis.size()
                                && !variable.text("cell_methods").contains("time: point")
                        ? bounds.values(bounds.shape().length)
                        : new double[0]));
    }

    boolean runsAlong(String dimension) {
        return axis.dimensions().contains(dimension);
    }

    /** The time of the map with these indices, or the end of its period. */
    Optional<Instant> end(int[] index) {
        return instant(bounds.length == 0 ? times[place(index)] : bounds[2 * place(index) + 1]);
    }

    /** The start of that period. */
    Optional<Instant> start(int[] index) {
        return bounds.length == 0 ? Optional.empty() : instant(bounds[2 * place(index)]);
    }

    private int place(int[] index) {
        int place = 0;
        for (int i = 0; i < places.length; i++) {
            place = place * axis.shape()[i] + index[places[i]];
        }
        return place;
    }

    /** Days in floating point are not exact, so times are rounded to the minute unless they come in seconds. */
    private Optional<Instant> instant(double value) {
        double seconds = value * unitS;
        return Math.abs(seconds) < 1e12
                ? Optional.of(epoch.plusSeconds(unitS > 1 ? 60 * Math.round(seconds / 60) : Math.round(seconds)))
                : Optional.empty();
    }
}
