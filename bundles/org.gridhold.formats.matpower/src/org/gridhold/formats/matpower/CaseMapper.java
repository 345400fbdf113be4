package org.gridhold.formats.matpower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.formats.matpower.Datum.Matrix;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Family;
import org.gridhold.network.imports.IdleUnits;
import org.gridhold.network.imports.ImportCheck;
import org.gridhold.network.imports.ImportLedger;

/** Turns the tables of a case into assets. Column numbers are MATPOWER's, from 1. */
final class CaseMapper {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;
    private static final int ISOLATED = 4;
    private static final String COSTS = rowsOf("gencost");

    private record Row(int number, double[] cells, Place place) {
        double get(int column) {
            // Adding 0 turns -0, which some cases hold, into 0.
            return cells[column - 1] + 0.0;
        }

        /** Null for an infinite limit. */
        Double limit(int column) {
            return column > cells.length || Double.isInfinite(get(column)) ? null : get(column);
        }

        /** Null where 0 means "none" too. */
        Double given(int column) {
            return limit(column) == null || get(column) == 0 ? null : get(column);
        }
    }

    private final Map<String, Datum> unread;
    private final Place file;
    private final ImportContext context;
    private final Grid grid;
    private final Problems problems;
    private final ImportLedger ledger;
    private final Map<Double, Bus> buses = new HashMap<>();

    CaseMapper(Map<String, Datum> fields, Place file, ImportContext context) {
        this.unread = fields;
        this.file = file;
        this.context = context;
        grid = context.grid();
        problems = context.problems();
        ledger = new ImportLedger(file);
    }

    void map() throws InputException {
        if (unread.remove("version") instanceof Datum.Text version
                && !version.text().equals("2")) {
            problems.error(
                    file,
                    "this is a case in MATPOWER's format " + version.text(),
                    "Write it out in format 2 with savecase.");
        }
        if (unread.remove("baseMVA") instanceof Matrix base && base.isScalar()) {
            grid.setBaseMva(base.rows()[0][0]);
        } else {
            missing("baseMVA");
        }
        List<Row> busRows = table("bus", 13, true);
        List<Row> generatorRows = table("gen", 10, true);
        List<Row> branchRows = table("branch", 11, true);
        List<Row> costRows = table("gencost", 4, false);
        List<Row> linkRows = table("dcline", 17, false);
        problems.throwIfErrors();
        use("bus", busRows, this::bus);
        use("gen", generatorRows, this::generator);
        use("branch", branchRows, this::branch);
        use("dcline", linkRows, this::link);
        costs(costRows);
        texts("bus_name", grid.getBuses(), Bus::setName);
        texts("gen_name", grid.getGenerators(), Generator::setName);
        texts("gentype", grid.getGenerators(), Generator::setTechnology);
        texts("genfuel", grid.getGenerators(), Generator::setFuel);
        ignoreBeyond(busRows, 13, "the prices and multipliers in mpc.bus");
        ignoreBeyond(
                generatorRows,
                10,
                "the capability curves, ramp rates, participation factors and multipliers in mpc.gen");
        ignoreBeyond(branchRows, 13, "the stored flows and multipliers in mpc.branch");
        unread.forEach(this::leaveOut);
        problems.throwIfErrors();
        warnOfDispatchableLoads();
        ledger.report(problems);
        ImportCheck.run(context, file);
    }

    private void use(String name, List<Row> rows, Consumer<Row> mapper) {
        rows.forEach(mapper);
        ledger.used(rowsOf(name), rows.size());
    }

    private void leaveOut(String field, Datum datum) {
        int rows = datum instanceof Matrix matrix
                ? matrix.height()
                : datum instanceof Datum.Cells cells ? cells.texts().size() : 1;
        ledger.read(rowsOf(field), rows);
        ledger.leftOut(rowsOf(field), rows, "Gridhold has no use for that table");
    }

    private static String rowsOf(String field) {
        return "rows of mpc." + field;
    }

    /** They stay generators, so that an optimal flow prices them as MATPOWER does. */
    private void warnOfDispatchableLoads() {
        List<Generator> loads = grid.getGenerators().stream()
                .filter(unit -> unit.isInService() && unit.getMinMw() < 0 && Objects.equals(unit.getMaxMw(), 0.0))
                .toList();
        problems.add(
                Problem.Severity.WARNING,
                loads,
                "PMIN is negative and PMAX is 0, which marks a dispatchable load; up to "
                        + Numbers.brief(
                                -loads.stream().mapToDouble(Generator::getMinMw).sum())
                        + " MW of such load is not counted as demand, nor as lost when it is cut off",
                "To count it, move it to the column PD of mpc.bus.");
    }

    private List<Row> table(String name, int minWidth, boolean required) {
        if (!(unread.get(name) instanceof Matrix matrix)) {
            if (required) {
                missing(name);
            }
            return List.of();
        }
        unread.remove(name);
        if (matrix.height() > 0 && matrix.width() < minWidth) {
            problems.error(
                    file.atLine(matrix.lines()[0]),
                    "mpc." + name + " has " + matrix.width() + " columns",
                    "Give at least " + minWidth + ".");
        }
        ledger.read(rowsOf(name), matrix.height());
        return IntStream.range(0, matrix.height())
                .mapToObj(i -> new Row(i + 1, matrix.rows()[i], file.atLine(matrix.lines()[i])))
                .toList();
    }

    private void missing(String name) {
        problems.error(
                file,
                "there is no mpc." + name + "; the file may be cut off",
                "Check that it is a whole MATPOWER case.");
    }

    private void bus(Row row) {
        String id = Numbers.exact(row.get(1));
        Bus bus = add(FACTORY.createBus(), id, row);
        if (buses.put(row.get(1), bus) != null) {
            problems.error(row.place(), "bus " + id + " is listed twice", "Renumber or remove one.");
        }
        if (!List.of(1.0, 2.0, 3.0, 4.0).contains(row.get(2))) {
            problems.error(
                    row.place(), "bus " + id + " has the type " + Numbers.exact(row.get(2)), "Give 1, 2, 3 or 4.");
        }
        bus.setRole(row.get(2) == 3 ? BusRole.SLACK : row.get(2) == 2 ? BusRole.PV : BusRole.PQ);
        bus.setInService(row.get(2) != ISOLATED);
        bus.setArea(Numbers.exact(row.get(7)));
        bus.setVoltagePu(row.given(8));
        bus.setAngleDeg(row.get(9));
        bus.setNominalKv(row.given(10));
        bus.setZone(Numbers.exact(row.get(11)));
        bus.setMaxVoltagePu(row.given(12));
        bus.setMinVoltagePu(row.given(13));
        if (row.get(3) != 0 || row.get(4) != 0) {
            Load load = add(FACTORY.createLoad(), id, row);
            load.setBus(bus);
            load.setDemandMw(row.get(3));
            load.setDemandMvar(row.get(4));
        }
        if (row.get(5) != 0 || row.get(6) != 0) {
            Shunt shunt = add(FACTORY.createShunt(), id, row);
            shunt.setBus(bus);
            shunt.setConductanceMw(row.get(5));
            shunt.setSusceptanceMvar(row.get(6));
        }
    }

    private void generator(Row row) {
        Generator unit = add(FACTORY.createGenerator(), String.valueOf(row.number()), row);
        unit.setBus(busAt(row, 1, unit));
        unit.setOutputMw(row.get(2));
        unit.setOutputMvar(row.get(3));
        unit.setMaxMvar(row.limit(4));
        unit.setMinMvar(row.limit(5));
        unit.setVoltagePu(row.given(6));
        unit.setMachineBaseMva(row.given(7));
        unit.setInService(row.get(8) > 0);
        unit.setMaxMw(row.limit(9));
        unit.setMinMw(row.get(10));
        IdleUnits.mendLimits(unit, problems);
    }

    private void branch(Row row) {
        Branch branch;
        if (row.get(9) != 0 || row.get(10) != 0) {
            Transformer transformer = FACTORY.createTransformer();
            transformer.setRatio(row.get(9) == 0 ? 1 : row.get(9));
            transformer.setShiftDeg(row.get(10));
            branch = transformer;
        } else {
            branch = FACTORY.createLine();
            problems.assumed(file, "every branch with no tap ratio and no phase shift is an overhead line");
        }
        add(branch, String.valueOf(row.number()), row);
        branch.setFrom(busAt(row, 1, branch));
        branch.setTo(busAt(row, 2, branch));
        branch.setResistancePu(row.get(3));
        branch.setReactancePu(row.get(4));
        branch.setChargingPu(row.get(5));
        branch.setRatingMva(row.given(6));
        branch.setShortTermRatingMva(row.given(7));
        branch.setEmergencyRatingMva(row.given(8));
        branch.setInService(row.get(11) != 0);
        if (row.cells().length >= 13 && (row.get(12) != 0 || row.get(13) != 0)) {
            branch.setMinAngleDeg(row.get(12) <= -360 ? null : row.limit(12));
            branch.setMaxAngleDeg(row.get(13) >= 360 ? null : row.limit(13));
        }
    }

    private void link(Row row) {
        DcLink link = add(FACTORY.createDcLink(), String.valueOf(row.number()), row);
        link.setFrom(busAt(row, 1, link));
        link.setTo(busAt(row, 2, link));
        link.setInService(row.get(3) > 0);
        link.setScheduledMw(row.get(4));
        link.setFromMvar(row.get(6));
        link.setToMvar(row.get(7));
        link.setFromVoltagePu(row.given(8));
        link.setToVoltagePu(row.given(9));
        link.setMinMw(row.limit(10));
        link.setMaxMw(row.limit(11));
        link.setFromMinMvar(row.limit(12));
        link.setFromMaxMvar(row.limit(13));
        link.setToMinMvar(row.limit(14));
        link.setToMaxMvar(row.limit(15));
        link.setLossMw(row.get(16));
        link.setLossShare(row.get(17));
    }

    private void costs(List<Row> rows) {
        int units = grid.getGenerators().size();
        if (!rows.isEmpty() && rows.size() != units && rows.size() != 2 * units) {
            problems.error(
                    rows.getFirst().place(),
                    "mpc.gencost has " + rows.size() + " rows for " + units + " generators",
                    "Give one row for each.");
            return;
        }
        ledger.leftOut(COSTS, rows.size() - units, "they are costs of reactive power");
        rows.stream().limit(units).forEach(row -> cost(row, grid.getGenerators().get(row.number() - 1)));
    }

    private void cost(Row row, Generator unit) {
        int terms = (int) row.get(4);
        boolean points = row.get(1) == 1;
        if (!points && row.get(1) != 2 || terms < 0 || 4 + (points ? 2L : 1L) * terms > row.cells().length) {
            problems.error(
                    row.place(),
                    "the cost of generator " + unit.getId() + " has an unknown model or too few values",
                    "Give model 1 or 2, and as many terms as the fourth column says.");
            return;
        }
        unit.setStartupCost(row.get(2));
        unit.setShutdownCost(row.get(3));
        if (points) {
            costPoints(row, unit, terms);
            return;
        }
        IntToDoubleFunction coefficient = power -> power < terms ? row.get(4 + terms - power) : 0;
        if (IntStream.range(3, terms).anyMatch(power -> coefficient.applyAsDouble(power) != 0)) {
            ledger.leftOut(
                    COSTS, Family.describe(unit), row.place(), "the cost is a polynomial above the second degree");
            return;
        }
        unit.setCostPerH(coefficient.applyAsDouble(0));
        unit.setCostPerMwh(coefficient.applyAsDouble(1));
        unit.setCostPerMw2h(coefficient.applyAsDouble(2));
        ledger.used(COSTS, 1);
    }

    /** A point that is given twice counts once. A curve that turns back is left out, since most studies need no costs. */
    private void costPoints(Row row, Generator unit, int count) {
        List<List<Double>> points = IntStream.range(0, count)
                .mapToObj(i -> List.of(row.get(5 + 2 * i), row.get(6 + 2 * i)))
                .distinct()
                .toList();
        if (IntStream.range(1, points.size())
                .anyMatch(i -> points.get(i).getFirst() <= points.get(i - 1).getFirst())) {
            ledger.leftOut(COSTS, Family.describe(unit), row.place(), "the outputs of the cost curve do not rise");
            return;
        }
        for (List<Double> point : points) {
            unit.getCostPointsMw().add(point.getFirst());
            unit.getCostPointsPerH().add(point.getLast());
        }
        ledger.used(COSTS, 1);
    }

    private <A extends Asset> void texts(String field, List<A> assets, BiConsumer<A, String> setter) {
        if (unread.get(field) instanceof Datum.Cells cells && cells.texts().size() == assets.size()) {
            unread.remove(field);
            for (int i = 0; i < assets.size(); i++) {
                setter.accept(
                        assets.get(i),
                        cells.texts().get(i).isEmpty() ? null : cells.texts().get(i));
            }
        }
    }

    private void ignoreBeyond(List<Row> rows, int width, String what) {
        if (rows.stream()
                .anyMatch(row -> DoubleStream.of(row.cells()).skip(width).anyMatch(value -> value != 0))) {
            problems.ignored(rows.getFirst().place(), what);
        }
    }

    private Bus busAt(Row row, int column, Asset asset) {
        Bus bus = buses.get(row.get(column));
        if (bus == null) {
            problems.error(
                    row.place(),
                    Family.describe(asset) + ": unknown bus " + Numbers.exact(row.get(column)),
                    "Add it to mpc.bus, or correct the number.");
        }
        return bus;
    }

    private <A extends Asset> A add(A asset, String id, Row row) {
        asset.setId(id);
        Family.add(grid, asset);
        context.readAt(asset, row.place());
        return asset;
    }
}
