package org.gridhold.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.model.IntensityUnit;
import org.gridhold.model.meta.IntensityUnits;

/** The units that headers and parameter values may state, and the factors between them. */
public final class Units {
    private record Unit(String dimension, double factor) {}

    private static final Map<String, Unit> UNITS = new HashMap<>();

    static {
        define("active power", 1, "mw", "mwh_h");
        define("active power", 1e-3, "kw");
        define("active power", 1e3, "gw");
        define("active power", 1e-6, "w");
        define("reactive power", 1, "mvar", "mvars");
        define("reactive power", 1e-3, "kvar");
        define("apparent power", 1, "mva");
        define("apparent power", 1e-3, "kva");
        define("energy", 1, "mwh");
        define("energy", 1e-3, "kwh");
        define("energy", 1e3, "gwh");
        define("energy", 1e-6, "wh");
        define("voltage", 1, "kv");
        define("voltage", 1e-3, "v");
        define("length", 1, "m", "metre", "meter", "metres", "meters");
        define("length", 1e-3, "mm");
        define("length", 1e-2, "cm");
        define("length", 1e3, "km");
        define("length", 0.0254, "inch", "inches");
        define("length", 1852, "nm", "nmi", "n_mi", "nmile", "nmiles", "nautical_miles");
        define("length", 0.3048, "ft", "foot", "feet");
        define("length", 1609.344, "mi", "mile", "miles");
        define("area", 1, "km2", "sq_km", "sqkm");
        define("area", 0.01, "ha");
        define("area", 2.589988110336, "mi2", "sq_mi", "sqmi");
        define("time", 1, "s", "sec", "secs", "second", "seconds");
        define("time", 60, "min", "mins", "minute", "minutes");
        define("time", 3600, "h", "hr", "hrs", "hour", "hours");
        define("time", 86_400, "d", "day", "days");
        define(
                "speed",
                1,
                "m_s",
                "mps",
                "m_s_1",
                "ms_1",
                "m_sec",
                "meter_second_1",
                "meters_per_second",
                "metres_per_second",
                "meter_second",
                "meters_second");
        define("speed", 0.01, "cm_s", "cm_s_1");
        define("speed", 0.3048, "ft_s", "fps");
        define("speed", IntensityUnits.factor(IntensityUnit.KILOMETRES_PER_HOUR), "km_h", "km_h_1", "kmh", "kph");
        define("speed", IntensityUnits.factor(IntensityUnit.MILES_PER_HOUR), "mph");
        define("speed", IntensityUnits.factor(IntensityUnit.KNOTS), "kn", "kt", "kts", "knot", "knots");
        define("acceleration", 1, "g");
        define("acceleration", 0.01, "percent_g", "pctg", "pct_g");
        define("acceleration", 1 / 9.80665, "m_s2", "m_s_2");
        define("acceleration", 0.01 / 9.80665, "cm_s2", "cm_s_2", "gal");
        define("pressure", 1, "pa");
        define("pressure", 100, "hpa", "mb", "mbar");
        define("pressure", 1e3, "kpa");
        define("angle", 1, "deg", "degrees");
        define("angle", 180 / Math.PI, "rad");
        define("per unit", 1, "pu", "p_u");
        define("impedance", 1, "ohm", "ohms");
        define("rate", 1, "per_yr", "1_yr", "per_year", "f_yr");
        define("energy price", 1, "per_mwh");
        define("energy price", 1e3, "per_kwh");
        define("power price", 1, "per_kw");
        define("power price", 1e-3, "per_mw");
        define("share", 1, "");
        define("share", 0.01, "percent", "pct");
    }

    private Units() {}

    /** What to multiply a value by to change its unit, if the two measure the same quantity. */
    public static OptionalDouble factor(String from, String to) {
        String fromKey = Names.normalise(from);
        String toKey = Names.normalise(to);
        if (fromKey.equals(toKey)) {
            return OptionalDouble.of(1);
        }
        Unit source = UNITS.get(fromKey);
        Unit target = UNITS.get(toKey);
        return source != null && target != null && source.dimension().equals(target.dimension())
                ? OptionalDouble.of(source.factor() / target.factor())
                : OptionalDouble.empty();
    }

    /**
     * The factor to a unit from one of the same quantity that stands anywhere in a header, as in "Load [kW] - North". A
     * single letter counts only in brackets, since "Zone W" names no unit.
     */
    public static OptionalDouble statedIn(String header, String to) {
        String[] words = Names.normalise(header).split("_");
        return IntStream.range(0, words.length)
                .boxed()
                .flatMap(i -> Stream.of(words[i] + "_" + (i + 1 < words.length ? words[i + 1] : words[i]), words[i]))
                .filter(unit -> unit.length() > 1 || header.matches("(?is).*[(\\[]" + unit + "[)\\]].*"))
                .flatMapToDouble(unit -> factor(unit, to).stream())
                .findFirst();
    }

    /** Multiplies in decimal, so that 68600 m is 68.6 km to the last digit. */
    public static double convert(double value, double factor) {
        return factor == 1 || !Double.isFinite(value)
                ? value
                : BigDecimal.valueOf(value)
                        .multiply(BigDecimal.valueOf(factor), new MathContext(15))
                        .doubleValue();
    }

    private static void define(String dimension, double factor, String... spellings) {
        for (String spelling : spellings) {
            UNITS.put(spelling, new Unit(dimension, factor));
        }
    }
}
