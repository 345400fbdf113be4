package org.gridhold.formats.pandapower;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.gridhold.equipment.Frame;

/** Before version 2, pandapower gave power in kW, counted generation as negative, and had other names for some columns. */
final class OldUnits {
    private static final Pattern KILO = Pattern.compile("(?<!pfe)_k(w|var|va)$");
    private static final Set<String> GENERATION =
            Set.of("gen", "sgen", "ext_grid", "res_gen", "res_sgen", "res_ext_grid");

    private OldUnits() {}

    static void convert(Map<String, Frame> frames) {
        frames.forEach((table, frame) -> {
            for (String column : frame.columns()) {
                String name = column.replaceFirst("^tp_", "tap_")
                        .replace("tap_st_", "tap_step_")
                        .replace("tap_mid", "tap_neutral")
                        .replaceFirst("^vsc(?=r?_.*percent)", "vk")
                        .replace("imax_ka", "max_i_ka");
                double factor = 1;
                if (KILO.matcher(name).find()) {
                    name = KILO.matcher(name).replaceFirst("_m$1");
                    factor = 1e-3;
                    if (GENERATION.contains(table) && !name.endsWith("_mva")) {
                        name = name.startsWith("min_") ? "max" + name.substring(3) : name.replaceFirst("^max_", "min_");
                        factor = -factor;
                    }
                }
                if (!frame.has(name)) {
                    frame.convert(column, name, factor);
                }
            }
        });
    }
}
