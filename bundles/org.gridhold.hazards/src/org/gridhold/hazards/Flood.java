package org.gridhold.hazards;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputColumn;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;

/** Standing or running water. */
public final class Flood implements Hazard {
    private static final FootprintReader READER = new FootprintReader(Map.of(
            Intensity.WATER_DEPTH,
                    InputColumn.real("depth_m", "m", Bounds.NON_NEGATIVE, "water_depth", "flood_depth")
                            .optional(),
            Intensity.WATER_SPEED,
                    InputColumn.real("speed_m_s", "m/s", Bounds.NON_NEGATIVE, "water_speed", "flood", "velocity")
                            .optional()));
    private static final Parameter<Double> DURATION = Parameter.real(
                    "duration_h", "Duration", "h", Bounds.POSITIVE.atMost(2000))
            .withDefault(24.0)
            .withHelp("How long the water stands. Repairs wait until it has gone.");

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(READER.parameters().stream(), Stream.<Parameter<?>>of(DURATION))
                .toList();
    }

    @Override
    public HazardField create(Grid grid, Parameters parameters, Problems problems) throws InputException {
        return READER.read(grid, parameters, parameters.get(DURATION), problems);
    }
}
