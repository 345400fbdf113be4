package org.gridhold.geo.grib;

import java.util.List;
import org.gridhold.api.Numbers;
import org.gridhold.geo.gridded.GriddedVariable;

/** What a GRIB field holds. Winds have the names that ecCodes gives them, and all else has its code. */
record GribParameter(String name, String description, GriddedVariable.Role role, double heightM) {
    /** A wind at a height above the ground, which is NaN at the surface itself. */
    static GribParameter wind(GriddedVariable.Role role, double heightM, boolean overPeriod) {
        String height = Double.isNaN(heightM) ? "" : Numbers.exact(heightM);
        String at = height.isEmpty() ? "" : " at " + height + " m";
        return switch (role) {
            case EASTWARD -> new GribParameter(height + "u", "eastward wind" + at, role, heightM);
            case NORTHWARD -> new GribParameter(height + "v", "northward wind" + at, role, heightM);
            case SPEED ->
                new GribParameter((overPeriod ? "max_" : "") + height + "si", "wind speed" + at, role, heightM);
            default ->
                new GribParameter(
                        overPeriod ? height + "fg" : height.isEmpty() ? "gust" : "i" + height + "fg",
                        (overPeriod ? "highest gust" : "gust") + at,
                        role,
                        heightM);
        };
    }

    /** A wind on some other level, such as one of pressure. */
    static GribParameter aloft(GriddedVariable.Role role, String level) {
        GribParameter plain = wind(role, Double.NaN, false);
        return new GribParameter(
                plain.name + "@" + level, plain.description + " aloft", role, Double.POSITIVE_INFINITY);
    }

    static GribParameter other(String code) {
        return new GribParameter("parameter " + code, "", GriddedVariable.Role.OTHER, Double.NaN);
    }

    /** The names that files converted to NetCDF have, and those that say over how many hours a gust is the highest. */
    List<String> aliases() {
        return name.equals("10fg")
                ? List.of("10fg3", "10fg6", "fg10")
                : name.matches("\\d+(u|v|si)") ? List.of(name.replaceFirst("(\\d+)(.*)", "$2$1")) : List.of();
    }
}
