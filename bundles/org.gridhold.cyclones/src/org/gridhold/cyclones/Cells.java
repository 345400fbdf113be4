package org.gridhold.cyclones;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Site;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Stamp;
import org.gridhold.tables.Units;

/** Reads the cells of one line of an agency's track file. */
record Cells(Place place) {
    static final double KNOT = Units.factor("kn", "m/s").orElseThrow();
    static final double NAUTICAL_MILE_KM = Units.factor("nmi", "km").orElseThrow();

    private static final Pattern BEARING = Pattern.compile("(?i)(-?[\\d.,]+)\\s*°?\\s*([NSEW])");

    /** Turns 75.5W into -75.5. Empty if the text names no hemisphere. */
    static Optional<String> signed(String text) {
        Matcher bearing = BEARING.matcher(text);
        if (!bearing.matches()) {
            return Optional.empty();
        }
        return Optional.of((("SWsw".contains(bearing.group(2)) ? "-" : "") + bearing.group(1)).replace("--", ""));
    }

    Instant time(String text) throws InputException {
        return Stamp.parseWhole(text, Optional.empty(), place, "Write times in UTC, as 2008-09-13 06:00.")
                .orElseThrow(() -> damaged("'" + text + "' is no date and time"))
                .instant();
    }

    double degrees(String text) throws InputException {
        return number(signed(text).orElseThrow(() -> damaged("'" + text + "' is no latitude or longitude")));
    }

    Site.Position position(double latitude, double longitude) throws InputException {
        if (Math.abs(latitude) > 90) {
            throw new InputException(
                    place, "the latitude is " + Numbers.exact(latitude), "Latitude and longitude may be swapped.");
        }
        return new Site.Position(latitude, Math.IEEEremainder(longitude, 360));
    }

    /** The files mark what is not known with a blank, a negative number or 0. */
    double known(String text) throws InputException {
        double value = text.isEmpty() ? 0 : number(text);
        return value > 0 ? value : Double.NaN;
    }

    /** A wind radius in nautical miles, for which 0 is a value. */
    double windRadiusKm(String text) throws InputException {
        double value = text.isEmpty() ? -1 : number(text);
        return value >= 0 ? value * NAUTICAL_MILE_KM : Double.NaN;
    }

    double number(String text) throws InputException {
        return NumberStyle.DECIMAL_POINT
                .parse(text.replace(',', '.'))
                .orElseThrow(() -> damaged("'" + text + "' is not a number"));
    }

    InputException damaged(String cause) {
        return new InputException(
                place, cause + "; the file may be cut off or damaged", "Correct the line, or download the file again.");
    }
}
