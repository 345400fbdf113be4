package org.gridhold.model.meta;

import java.util.function.IntToDoubleFunction;
import org.gridhold.model.Profile;

/** Reads time profiles. */
public final class Profiles {
    private Profiles() {}

    /** The mean factor in an hour, counted from midnight, of a day in a month from 1 to 12. With no profile it is 1. */
    public static double inHour(Profile profile, int month, int hour) {
        if (profile == null || profile.getValues().isEmpty()) {
            return 1;
        }
        IntToDoubleFunction at =
                step -> profile.getValues().get(step % profile.getValues().size());
        return switch (profile.getStep()) {
            case HOUR -> at.applyAsDouble(hour);
            case HALF_HOUR -> (at.applyAsDouble(2 * hour) + at.applyAsDouble(2 * hour + 1)) / 2;
            case MONTH -> at.applyAsDouble(month - 1);
        };
    }
}
