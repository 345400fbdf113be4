package org.gridhold.formats.matpower;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.Exporter;
import org.gridhold.model.Asset;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Element;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.io.AtomicFiles;
import org.gridhold.model.meta.Family;
import org.gridhold.model.meta.Features;
import org.gridhold.tables.Names;

/** Writes a MATPOWER case, format 2. */
public final class MatpowerExporter implements Exporter {
    private static final double INF = Double.POSITIVE_INFINITY;
    /** What a case holds. Any other feature that is set is reported as left out. */
    private static final Set<String> WRITTEN = Set.of(
            ("id name inService nominalKv role voltagePu angleDeg minVoltagePu maxVoltagePu area zone from to resistancePu reactancePu"
                            + " chargingPu ratingMva shortTermRatingMva emergencyRatingMva minAngleDeg maxAngleDeg ratio shiftDeg scheduledMw minMw maxMw lossMw lossShare"
                            + " fromVoltagePu fromMvar fromMinMvar fromMaxMvar toVoltagePu toMvar toMinMvar toMaxMvar bus technology fuel outputMw outputMvar minMvar maxMvar"
                            + " machineBaseMva costPerH costPerMwh costPerMw2h costPointsMw costPointsPerH startupCost shutdownCost demandMw demandMvar conductanceMw susceptanceMvar")
                    .split(" "));

    private static final Set<Family> FAMILIES =
            EnumSet.of(Family.BUS, Family.BRANCH, Family.DC_LINK, Family.GENERATOR, Family.LOAD, Family.SHUNT);

    @Override
    public void write(Grid grid, Path target, Problems problems) throws IOException, InputException {
        if (grid.getBuses().isEmpty()) {
            throw new InputException(
                    Place.of(target), "the grid has no buses, which a MATPOWER case needs", "Export to tables.");
        }
        String remedy = "A MATPOWER case needs it. Fill it in, or export to tables.";
        problems.error(
                grid.getBranches().stream()
                        .filter(branch -> branch.getReactancePu() == null)
                        .toList(),
                "no reactance",
                remedy);
        problems.error(
                grid.getGenerators().stream()
                        .filter(unit -> unit.getBus() == null)
                        .toList(),
                "no bus",
                remedy);
        problems.error(
                grid.getLoads().stream()
                        .filter(load -> load.getDemandMw() == null)
                        .toList(),
                "no demand",
                remedy);
        problems.throwIfErrors();
        Place place = Place.of(target);
        reportLosses(grid, place, problems);
        Map<Bus, Double> numbers = busNumbers(grid, place, problems);
        String name = Names.stem(target).replaceAll("[^A-Za-z0-9_]", "_").replaceFirst("^(?![A-Za-z])", "case");
        StringBuilder text = new StringBuilder("function mpc = " + name
                + "\n% Written by Gridhold.\n\nmpc.version = '2';\nmpc.baseMVA = " + number(grid.getBaseMva()) + ";\n");
        Map<Bus, double[]> demand = demandByBus(grid);
        table(
                text,
                "bus",
                "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin",
                grid.getBuses(),
                bus -> busRow(bus, numbers.get(bus), demand.get(bus)));
        table(text, "gen", "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin", grid.getGenerators(), unit -> new double[] {
            numbers.get(unit.getBus()), or(unit.getOutputMw(), 0), unit.getOutputMvar(), or(unit.getMaxMvar(), INF),
                    or(unit.getMinMvar(), -INF),
            or(unit.getVoltagePu(), 1), or(unit.getMachineBaseMva(), grid.getBaseMva()), status(unit),
                    or(unit.getMaxMw(), INF), unit.getMinMw()
        });
        table(
                text,
                "branch",
                "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
                grid.getBranches(),
                branch -> new double[] {
                    numbers.get(branch.getFrom()),
                    numbers.get(branch.getTo()),
                    or(branch.getResistancePu(), 0),
                    branch.getReactancePu(),
                    branch.getChargingPu(),
                    or(branch.getRatingMva(), 0),
                    or(branch.getShortTermRatingMva(), 0),
                    or(branch.getEmergencyRatingMva(), 0),
                    branch instanceof Transformer transformer ? transformer.getRatio() : 0,
                    branch instanceof Transformer transformer ? transformer.getShiftDeg() : 0,
                    status(branch),
                    or(branch.getMinAngleDeg(), -360),
                    or(branch.getMaxAngleDeg(), 360)
                });
        links(text, grid, numbers);
        if (grid.getGenerators().stream()
                .anyMatch(unit ->
                        unit.getCostPerMwh() != null || !unit.getCostPointsMw().isEmpty())) {
            int width = grid.getGenerators().stream()
                    .mapToInt(unit -> costRow(unit).length)
                    .max()
                    .orElseThrow();
            table(
                    text,
                    "gencost",
                    "model startup shutdown n terms",
                    grid.getGenerators(),
                    unit -> Arrays.copyOf(costRow(unit), width));
        }
        texts(
                text,
                "bus_name",
                grid.getBuses(),
                bus -> bus.getName() != null || bus.getId().equals(number(numbers.get(bus)))
                        ? bus.getName()
                        : bus.getId());
        texts(text, "gen_name", grid.getGenerators(), Generator::getName);
        texts(text, "gentype", grid.getGenerators(), Generator::getTechnology);
        texts(text, "genfuel", grid.getGenerators(), Generator::getFuel);
        AtomicFiles.write(target, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static void links(StringBuilder text, Grid grid, Map<Bus, Double> numbers) {
        if (!grid.getDcLinks().isEmpty()) {
            table(
                    text,
                    "dcline",
                    "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1",
                    grid.getDcLinks(),
                    link -> new double[] {
                        numbers.get(link.getFrom()),
                        numbers.get(link.getTo()),
                        status(link),
                        link.getScheduledMw(),
                        link.getScheduledMw() * (1 - link.getLossShare()) - link.getLossMw(),
                        link.getFromMvar(),
                        link.getToMvar(),
                        or(link.getFromVoltagePu(), 1),
                        or(link.getToVoltagePu(), 1),
                        or(link.getMinMw(), -INF),
                        or(link.getMaxMw(), INF),
                        or(link.getFromMinMvar(), -INF),
                        or(link.getFromMaxMvar(), INF),
                        or(link.getToMinMvar(), -INF),
                        or(link.getToMaxMvar(), INF),
                        link.getLossMw(),
                        link.getLossShare()
                    });
        }
    }

    private static void reportLosses(Grid grid, Place place, Problems problems) {
        for (Family family : Family.values()) {
            List<Element> members = family.members(grid);
            List<String> lost = members.stream()
                    .flatMap(member -> member.eClass().getEAllStructuralFeatures().stream()
                            .filter(feature -> !WRITTEN.contains(feature.getName()) && member.eIsSet(feature)))
                    .distinct()
                    .map(Features::key)
                    .toList();
            if (!members.isEmpty() && !FAMILIES.contains(family)) {
                problems.ignored(place, "the " + family.pluralNoun() + ", for which a case has no table");
            } else if (!lost.isEmpty()) {
                problems.ignored(place, "of the " + family.pluralNoun() + ": " + String.join(", ", lost));
            }
            if ((family == Family.BRANCH || family == Family.GENERATOR)
                    && IntStream.range(0, members.size())
                            .anyMatch(i -> !members.get(i).getId().equals(String.valueOf(i + 1)))) {
                problems.ignored(place, "the ids of the " + family.pluralNoun() + ", which a case knows by their rows");
            }
        }
        if (grid.getBuses().stream().anyMatch(bus -> bus.getMinVoltagePu() == null || bus.getMaxVoltagePu() == null)) {
            problems.assumed(place, "voltage limits of 0.9 and 1.1 p.u. where a bus has none");
        }
        if (grid.getGenerators().stream().anyMatch(unit -> unit.getOutputMw() == null)) {
            problems.assumed(
                    place, "an output of 0 MW where a generator has none; dispatch the case before a power flow");
        }
    }

    private static Map<Bus, Double> busNumbers(Grid grid, Place place, Problems problems) {
        Map<Bus, Double> numbers = new HashMap<>();
        grid.getBuses().stream()
                .filter(bus -> bus.getId().matches("[1-9]\\d{0,8}"))
                .forEach(bus -> numbers.put(bus, Double.parseDouble(bus.getId())));
        double first = 1 + numbers.values().stream().max(Double::compare).orElse(0.0);
        List<Bus> unnumbered = grid.getBuses().stream()
                .filter(bus -> !numbers.containsKey(bus))
                .toList();
        IntStream.range(0, unnumbered.size()).forEach(i -> numbers.put(unnumbered.get(i), first + i));
        if (!unnumbered.isEmpty()) {
            problems.assumed(
                    place,
                    "bus numbers from " + number(first)
                            + " on, in the grid's order, for the buses whose ids are no numbers: "
                            + Problems.few(unnumbered.stream().map(Bus::getId).toList())
                            + "; such a bus with no name has its id as its name");
        }
        return numbers;
    }

    /** Pd, Qd, Gs and Bs. */
    private static Map<Bus, double[]> demandByBus(Grid grid) {
        Map<Bus, double[]> demand = new HashMap<>();
        grid.getBuses().forEach(bus -> demand.put(bus, new double[4]));
        grid.getLoads().stream().filter(Load::isInService).forEach(load -> {
            demand.get(load.getBus())[0] += load.getDemandMw();
            demand.get(load.getBus())[1] += load.getDemandMvar();
        });
        grid.getShunts().stream().filter(Shunt::isInService).forEach(shunt -> {
            demand.get(shunt.getBus())[2] += shunt.getConductanceMw();
            demand.get(shunt.getBus())[3] += shunt.getSusceptanceMvar();
        });
        return demand;
    }

    private static double[] busRow(Bus bus, double number, double[] demand) {
        int type = !bus.isInService() ? 4 : bus.getRole() == BusRole.SLACK ? 3 : bus.getRole() == BusRole.PV ? 2 : 1;
        return new double[] {
            number,
            type,
            demand[0],
            demand[1],
            demand[2],
            demand[3],
            code(bus.getArea()),
            or(bus.getVoltagePu(), 1),
            bus.getAngleDeg(),
            or(bus.getNominalKv(), 0),
            code(bus.getZone()),
            or(bus.getMaxVoltagePu(), 1.1),
            or(bus.getMinVoltagePu(), 0.9)
        };
    }

    private static double[] costRow(Generator unit) {
        int points = unit.getCostPointsMw().size();
        DoubleStream terms = points == 0
                ? DoubleStream.of(or(unit.getCostPerMw2h(), 0), or(unit.getCostPerMwh(), 0), or(unit.getCostPerH(), 0))
                : IntStream.range(0, 2 * points)
                        .mapToDouble(i -> (i % 2 == 0 ? unit.getCostPointsMw() : unit.getCostPointsPerH()).get(i / 2));
        return DoubleStream.concat(
                        DoubleStream.of(
                                points == 0 ? 2 : 1,
                                or(unit.getStartupCost(), 0),
                                or(unit.getShutdownCost(), 0),
                                points == 0 ? 3 : points),
                        terms)
                .toArray();
    }

    private static <A> void table(
            StringBuilder text, String name, String header, List<A> assets, Function<A, double[]> row) {
        text.append("\n%\t")
                .append(header.replace(' ', '\t'))
                .append("\nmpc.")
                .append(name)
                .append(" = [\n");
        assets.forEach(asset -> text.append(DoubleStream.of(row.apply(asset))
                .mapToObj(MatpowerExporter::number)
                .collect(Collectors.joining("\t", "\t", ";\n"))));
        text.append("];\n");
    }

    private static <A> void texts(StringBuilder text, String name, List<A> assets, Function<A, String> value) {
        if (assets.stream().map(value).anyMatch(Objects::nonNull)) {
            text.append("\nmpc.").append(name).append(" = {\n");
            assets.forEach(asset -> text.append("\t'")
                    .append(Objects.requireNonNullElse(value.apply(asset), "")
                            .replace("'", "''")
                            .replaceAll("\\R", " "))
                    .append("';\n"));
            text.append("};\n");
        }
    }

    private static double code(String text) {
        return text != null && text.matches("\\d{1,9}") ? Integer.parseInt(text) : 1;
    }

    private static double status(Asset asset) {
        return asset.isInService() ? 1 : 0;
    }

    private static double or(Double value, double otherwise) {
        return value == null ? otherwise : value;
    }

    private static String number(double value) {
        return Double.isInfinite(value) ? value > 0 ? "Inf" : "-Inf" : Numbers.exact(value);
    }
}
