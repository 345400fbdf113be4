package org.gridhold.hazards;

import java.util.List;
import java.util.Map;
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

/** Shaking, which lasts one step. */
public final class Earthquake implements Hazard {
    private static final FootprintReader READER = new FootprintReader(Map.of(
            Intensity.GROUND_ACCELERATION,
            InputColumn.real("pga_g", "g", Bounds.NON_NEGATIVE, "ground_acceleration", "acceleration")
                    .optional()));

    @Override
    public List<Parameter<?>> parameters() {
        return READER.parameters();
    }

    @Override
    public HazardField create(Grid grid, Parameters parameters, Problems problems) throws InputException {
        return READER.read(grid, parameters, 0, problems);
    }
}
