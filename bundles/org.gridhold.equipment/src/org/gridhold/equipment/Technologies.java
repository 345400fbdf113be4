package org.gridhold.equipment;

import java.util.regex.Pattern;
import org.gridhold.model.GeneratorKind;
import org.gridhold.tables.Names;

/** Tells from the free text that a file has for a unit's technology whether the unit follows the weather. */
public final class Technologies {
    private static final Pattern WIND = Pattern.compile("wind|^(wp|wt|wea|wka)(_|$)");
    private static final Pattern SOLAR = Pattern.compile("solar|photovoltaic|(^|_)pv(_|$)");

    private Technologies() {}

    public static GeneratorKind kindOf(String technology) {
        String words = Names.normalise(technology);
        return WIND.matcher(words).find()
                ? GeneratorKind.WIND
                : SOLAR.matcher(words).find() ? GeneratorKind.PV : GeneratorKind.DISPATCHABLE;
    }
}
