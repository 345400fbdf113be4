package org.gridhold.equipment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Element;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.GridPackage.Literals;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.network.imports.ImportCheck;
import org.gridhold.network.imports.ImportLedger;

/** Adds assets to the grid of an import under unique ids, and checks the whole when it is complete. */
public final class GridAssembler {
    /** A flow needs a reactance in every branch. This one changes no voltage by more than 1e-4 p.u. at 1000 MVA. */
    private static final double LEAST_REACTANCE_PU = 1e-5;

    private static final GridFactory FACTORY = GridFactory.eINSTANCE;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /**
     * What a file calls a record, and where it stands.
     *
     * @param name empty if there is none
     */
    public record Origin(String id, String name, Place place) {
        /** The origin of a part of the same record. */
        public Origin part(String suffix) {
            return new Origin(id + " " + suffix, name.isEmpty() ? "" : name + " " + suffix, place);
        }
    }

    private final ImportContext context;
    private final Place file;
    private final ImportLedger ledger;
    private final Map<AssetRef, Integer> copies = new HashMap<>();
    private final Map<Bus, Bus> innerBuses = new LinkedHashMap<>();
    private final Map<Bus, String> suspects = new HashMap<>();
    private final List<Generator> externalGrids = new ArrayList<>();
    private final List<Branch> jumpers = new ArrayList<>();
    private final List<Shunt> uneven = new ArrayList<>();
    private final Magnetising magnetising = new Magnetising();

    public GridAssembler(ImportContext context, Place file) {
        this.context = context;
        this.file = file;
        ledger = new ImportLedger(file);
    }

    public Grid grid() {
        return context.grid();
    }

    public Problems problems() {
        return context.problems();
    }

    public Place file() {
        return file;
    }

    public ImportLedger ledger() {
        return ledger;
    }

    /** Records an assumption about the whole file. */
    public void assumed(String message) {
        problems().assumed(file, message);
    }

    /** Records an assumption about some assets, if there are any. The message has %s in the place of their names. */
    public void assumed(Collection<? extends Element> assets, String message) {
        report(Problem.Severity.ASSUMED, assets, message, "");
    }

    /** Reports on some assets, if there are any. The message has %s in the place of their names. */
    public void report(Problem.Severity severity, Collection<? extends Element> assets, String message, String remedy) {
        if (!assets.isEmpty()) {
            String names = Problems.few(assets.stream().map(Family::describe).toList());
            problems()
                    .add(new Problem(
                            severity,
                            file,
                            assets.stream().map(AssetRef::of).toList(),
                            message.replace("%s", names),
                            remedy));
        }
    }

    /** Notes why the stored solution may not hold at a bus, as a clause. */
    public void suspect(Bus bus, String cause) {
        suspects.putIfAbsent(bus, cause);
    }

    /** Adds an asset. Its id has no spaces, since lists of ids are separated by them. */
    public <A extends Asset> A add(A asset, Origin origin) {
        String base = SPACES.matcher(origin.id().strip()).replaceAll("_");
        asset.setId(base);
        AssetRef first = AssetRef.of(asset);
        while (copies.putIfAbsent(AssetRef.of(asset), 1) != null) {
            asset.setId(base + "_" + copies.merge(first, 1, Integer::sum));
        }
        asset.setName(origin.name().isBlank() ? null : origin.name().strip());
        Family.add(grid(), asset);
        context.readAt(asset, origin.place());
        return asset;
    }

    public Bus bus(Origin origin, double nominalKv) {
        Bus bus = add(FACTORY.createBus(), origin);
        bus.setNominalKv(nominalKv);
        return bus;
    }

    /**
     * A bus that the file does not have, such as a star point or the open end of a line. It stands where another bus
     * does. Unless it is given a voltage, it gets the one that follows from its neighbours'.
     */
    public Bus innerBus(Origin origin, Bus beside, double nominalKv) {
        Bus bus = bus(origin, nominalKv);
        innerBuses.put(bus, beside);
        return bus;
    }

    /** The impedance of 1 p.u. at a bus. */
    public double baseOhm(Bus bus) {
        return bus.getNominalKv() * bus.getNominalKv() / grid().getBaseMva();
    }

    /** Adds a branch whose circuit is in per unit. */
    public <B extends Branch> B connect(B branch, Origin origin, Bus from, Bus to, boolean inService, Circuit circuit) {
        add(branch, origin);
        branch.setFrom(from);
        branch.setTo(to);
        branch.setInService(inService);
        branch.setResistancePu(circuit.r());
        branch.setReactancePu(circuit.x() == 0 ? LEAST_REACTANCE_PU : circuit.x());
        if (circuit.x() == 0) {
            jumpers.add(branch);
        }
        // Our branch has equal shunts at its ends. What the first end has beyond that goes to its bus.
        branch.setChargingPu(2 * circuit.b2());
        branch.setConductancePu(2 * circuit.g2());
        if (branch instanceof Transformer transformer) {
            transformer.setRatio(circuit.ratio());
            transformer.setShiftDeg(circuit.shiftDeg() + 0.0);
        }
        if (circuit.g1() != circuit.g2() || circuit.b1() != circuit.b2()) {
            double mva = grid().getBaseMva() / (circuit.ratio() * circuit.ratio());
            Shunt rest = shunt(
                    origin,
                    from,
                    (circuit.g1() - circuit.g2()) * mva,
                    (circuit.b1() - circuit.b2()) * mva,
                    Assets.isLive(branch));
            uneven.add(rest);
            if (branch instanceof Transformer transformer && circuit.g2() == 0 && circuit.b2() == 0) {
                magnetising.add(transformer, rest, circuit);
            }
        }
        return branch;
    }

    /** Lowers a branch's rating to a limit. A limit that is not a positive number is none. */
    public static void rate(Branch branch, double mva) {
        if (mva > 0 && mva < 1e30 && (branch.getRatingMva() == null || mva < branch.getRatingMva())) {
            branch.setRatingMva(mva);
        }
    }

    /** Gives a line the bends of a path between its two buses, whichever way the path runs. */
    public static void route(Line line, List<Site.Position> path) {
        List<Site.Position> from = Site.of(line.getFrom()).route();
        List<Site.Position> to = Site.of(line.getTo()).route();
        ToDoubleFunction<List<Site.Position>> gapKm = points ->
                from.stream().mapToDouble(points.getFirst()::distanceKm).sum()
                        + to.stream().mapToDouble(points.getLast()::distanceKm).sum();
        if (!path.isEmpty()) {
            (gapKm.applyAsDouble(path.reversed()) < gapKm.applyAsDouble(path) ? path.reversed() : path)
                    .stream()
                            .filter(point -> !from.contains(point) && !to.contains(point))
                            .forEach(bend -> line.getRoute().addAll(List.of(bend.latitudeDeg(), bend.longitudeDeg())));
        }
    }

    /** An admittance that draws active power and injects reactive power, both at 1 p.u. */
    public Shunt shunt(Origin origin, Bus bus, double drawnMw, double injectedMvar, boolean inService) {
        Shunt shunt = add(FACTORY.createShunt(), origin);
        shunt.setBus(bus);
        shunt.setConductanceMw(drawnMw + 0.0);
        shunt.setSusceptanceMvar(injectedMvar + 0.0);
        shunt.setInService(inService);
        return shunt;
    }

    public Load load(Origin origin, Bus bus, double mw, double mvar, boolean inService) {
        Load load = add(FACTORY.createLoad(), origin);
        load.setBus(bus);
        load.setDemandMw(mw + 0.0);
        load.setDemandMvar(mvar + 0.0);
        load.setInService(inService);
        return load;
    }

    /** A generator with no capacity yet. An output of NaN is not set. */
    public Generator unit(Origin origin, Bus bus, double mw, double mvar, boolean inService) {
        Generator unit = add(FACTORY.createGenerator(), origin);
        unit.setBus(bus);
        unit.setOutputMw(Double.isNaN(mw) ? null : mw + 0.0);
        unit.setOutputMvar(Double.isNaN(mvar) ? 0 : mvar + 0.0);
        unit.setInService(inService);
        return unit;
    }

    /** Makes a unit hold the voltage of its bus. */
    public static void regulate(Generator unit, double voltagePu, BusRole role) {
        unit.setVoltagePu(voltagePu);
        if (unit.isInService() && unit.getBus().getRole() != BusRole.SLACK) {
            unit.getBus().setRole(role);
        }
    }

    /** Marks a unit as the supply from a grid beyond the file. If it has no capacity, it gets one that never binds. */
    public void externalGrid(Generator unit) {
        unit.setTechnology("external grid");
        externalGrids.add(unit);
    }

    /** Completes what follows from the whole grid, reports the ledger, and checks the grid against its stored state. */
    public void finish() throws InputException {
        problems().throwIfErrors();
        innerBuses.forEach(GridAssembler::placeBeside);
        sizeExternalGrids();
        Set<Bus> regulated = grid().getGenerators().stream()
                .filter(unit -> unit.isInService() && unit.getVoltagePu() != null)
                .map(Generator::getBus)
                .collect(Collectors.toSet());
        for (Generator unit : grid().getGenerators()) {
            // A power flow would let every unit at a regulated bus help to hold the voltage.
            if (unit.getVoltagePu() == null && regulated.contains(unit.getBus())) {
                unit.setMinMvar(unit.getOutputMvar());
                unit.setMaxMvar(unit.getOutputMvar());
            }
        }
        assumed(jumpers, "a reactance of " + Numbers.exact(LEAST_REACTANCE_PU) + " p.u. stands for that of 0 in %s");
        StoredVoltages voltages = new StoredVoltages(grid());
        if (voltages.addVectorGroups(innerBuses.keySet())) {
            assumed("the stored angles leave out the phase shifts of the transformers, which were added to them");
        }
        List<Bus> unknown = innerBuses.keySet().stream()
                .filter(bus -> bus.getVoltagePu() == null)
                .toList();
        voltages.complete(unknown);
        if (magnetising.splitIfBetter(grid(), () -> voltages.complete(unknown))) {
            assumed(
                    "half of each transformer's magnetising admittance is at each end, since the stored voltages fit that better than all at the first end");
        }
        if (uneven.stream().anyMatch(shunt -> shunt.eContainer() != null)) {
            assumed(
                    "magnetising and uneven charging admittances are shunts at the buses, and stay when their branch fails");
        }
        ledger.report(problems());
        ImportCheck.run(context, file, suspects)
                .ifPresent(balanced -> VoltageDrift.report(grid(), balanced, suspects, file, problems()));
    }

    private void sizeExternalGrids() {
        double ampleMw = Math.ceil(2
                        * grid().getLoads().stream()
                                .filter(load -> load.getDemandMw() != null)
                                .mapToDouble(load -> Math.abs(load.getDemandMw()))
                                .sum()
                + grid().getGenerators().stream()
                        .filter(unit -> unit.getOutputMw() != null)
                        .mapToDouble(unit -> Math.abs(unit.getOutputMw()))
                        .sum());
        List<Generator> unsized =
                externalGrids.stream().filter(unit -> unit.getMaxMw() == null).toList();
        for (Generator unit : unsized) {
            unit.setMaxMw(Math.max(ampleMw, unit.getMinMw()));
            unit.setMinMw(Math.min(unit.getMinMw(), Objects.requireNonNullElse(unit.getOutputMw(), 0.0)));
        }
        assumed(
                unsized,
                "the file gives no capacity for the supply from outside at %s. It is taken as " + Numbers.exact(ampleMw)
                        + " MW, which covers all the load; a table of generators can give max_mw");
    }

    private static void placeBeside(Bus bus, Bus beside) {
        Stream.of(
                        Literals.BUS__LATITUDE,
                        Literals.BUS__LONGITUDE,
                        Literals.BUS__DIAGRAM_X,
                        Literals.BUS__DIAGRAM_Y,
                        Literals.BUS__SUBSTATION,
                        Literals.BUS__AREA,
                        Literals.BUS__ZONE)
                .filter(feature -> !bus.eIsSet(feature))
                .forEach(feature -> bus.eSet(feature, beside.eGet(feature)));
    }
}
