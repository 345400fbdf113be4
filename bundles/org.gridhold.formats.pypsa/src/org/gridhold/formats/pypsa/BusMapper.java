package org.gridhold.formats.pypsa;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.tables.Names;

/** The buses that carry electricity. PyPSA also has buses of heat, gas and other carriers. */
final class BusMapper {
    static final String OTHER_CARRIER = "they belong to a carrier other than electricity";

    private static final Set<String> ELECTRIC =
            Set.of("", "ac", "dc", "electricity", "electric", "elec", "el", "power", "lowvoltage");

    private final FrameSet tables;
    private final Snapshot snapshot;
    private final GridAssembler grid;
    private final Map<String, Bus> buses = new HashMap<>();
    private final Set<Bus> directCurrent = new LinkedHashSet<>();
    private final boolean solved;

    BusMapper(FrameSet tables, Snapshot snapshot, GridAssembler grid) throws InputException {
        this.tables = tables;
        this.snapshot = snapshot;
        this.grid = grid;
        // Only the full power flow gives reactive power.
        solved = snapshot.has("buses-v_ang")
                && Stream.of("buses-q", "lines-q0", "transformers-q0", "generators-q")
                        .anyMatch(snapshot::has);
        Set<String> wired = Stream.of("lines", "transformers")
                .flatMap(table -> tables.get(table).rows().stream())
                .flatMap(row -> Stream.of(row.reference("bus0"), row.reference("bus1")))
                .collect(Collectors.toSet());
        tables.forEach("buses", row -> {
            if (wired.contains(row.id()) || ELECTRIC.contains(Names.squash(row.text("carrier")))) {
                read(row);
            } else {
                tables.leaveOut(row, OTHER_CARRIER);
            }
        });
        grid.problems().throwIfErrors();
        locate();
        if (!solved && snapshot.has("buses-v_ang")) {
            grid.problems()
                    .warning(
                            grid.file(),
                            "the stored results are those of a linear power flow or an optimisation, so an AC power flow cannot be checked against them",
                            "To have the import checked, run pf in PyPSA before you save the network.");
        }
        grid.report(
                Problem.Severity.WARNING,
                directCurrent,
                "Gridhold has no model of a DC grid, so these buses are AC buses whose lines have their resistance as their reactance: %s",
                "Use the DC model of the power flow, which gives PyPSA's linear flows if each DC grid has a generator, or replace the DC grid by links.");
    }

    /** Buses and branches are known by their names. An id has no spaces, so a name that has some is kept too. */
    static GridAssembler.Origin origin(Frame.Row row) {
        return new GridAssembler.Origin(row.id(), row.id().contains(" ") ? row.id() : "", row.place());
    }

    /** The bus that a column names. Empty if it is of another carrier. */
    Optional<Bus> at(Frame.Row row, String column) throws InputException {
        String name = row.reference(column);
        if (tables.get("buses").row(name).isEmpty()) {
            throw row.error(
                    name.isEmpty() ? column + " is missing" : column + " is '" + name + "', which is not in buses.csv",
                    "Give the name of a bus.");
        }
        return Optional.ofNullable(buses.get(name));
    }

    /** The voltage that a generator holds at the bus of a record. */
    double setPointPu(Frame.Row row) throws InputException {
        return snapshot.value(tables.get("buses").row(row.reference("bus")).orElseThrow(), "v_mag_pu_set", 1);
    }

    boolean isDirectCurrent(Bus bus) {
        return directCurrent.contains(bus);
    }

    private void read(Frame.Row row) throws InputException {
        Bus bus = grid.bus(origin(row), row.positive("v_nom", 1));
        buses.put(row.id(), bus);
        if (row.text("v_nom").isEmpty()) {
            grid.assumed("a bus with no v_nom has PyPSA's default of 1 kV");
        }
        bus.setMinVoltagePu(row.number("v_mag_pu_min", 0) > 0 ? row.optional("v_mag_pu_min") : null);
        bus.setMaxVoltagePu(row.optional("v_mag_pu_max"));
        bus.setArea(row.text("country").isEmpty() ? null : row.text("country"));
        if (Names.squash(row.text("carrier")).equals("dc")) {
            directCurrent.add(bus);
        }
        if (solved) {
            bus.setVoltagePu(snapshot.value(row, "v_mag_pu", 1));
            bus.setAngleDeg(Math.toDegrees(snapshot.value(row, "v_ang", 0)));
        }
    }

    private void locate() throws InputException {
        String system = "4326";
        for (Frame.Row network : tables.get("network").rows()) {
            grid.grid().setName(network.text("name").isEmpty() ? null : network.text("name"));
            system = network.text("srid").isEmpty() ? system : network.reference("srid");
        }
        Map<Bus, double[]> points = new LinkedHashMap<>();
        for (Frame.Row row : tables.get("buses").rows()) {
            double[] point = {row.number("x", 0), row.number("y", 0)};
            // PyPSA's default position is 0, 0.
            if (buses.containsKey(row.id()) && (point[0] != 0 || point[1] != 0)) {
                points.put(buses.get(row.id()), point);
            }
        }
        boolean geographic = system.equals("4326")
                && points.values().stream().allMatch(point -> Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90);
        points.forEach((bus, point) -> {
            if (geographic) {
                bus.setLongitude(Math.IEEEremainder(point[0], 360));
                bus.setLatitude(point[1]);
            } else {
                bus.setDiagramX(point[0]);
                bus.setDiagramY(0 - point[1]);
                grid.assumed("x and y are positions on a diagram, since they are not longitude and latitude on WGS 84");
            }
        });
    }
}
