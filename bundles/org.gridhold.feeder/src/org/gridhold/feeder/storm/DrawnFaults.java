package org.gridhold.feeder.storm;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Condition;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Radial;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Component;
import org.gridhold.model.Grid;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.damage.PartSampler;
import org.gridhold.storm.damage.RepairRules;
import org.gridhold.storm.exposure.PartExposure;
import org.gridhold.storm.exposure.Vulnerability;

/**
 * The faults that a hazard causes: one for each pole, span or piece of equipment that breaks.
 *
 * @param parts what can break, under this hazard or another of its kind
 * @param branchVertex by branch of the grid, where it is on the feeders
 * @param busVertex likewise by bus
 * @param repairTimes draws each repair's time around its mean
 */
public record DrawnFaults(
        PartSampler sampler,
        List<PartExposure.Source> parts,
        int[] branchVertex,
        int[] busVertex,
        RepairRules repairTimes)
        implements FaultSource {
    /** The highest voltage of lines on distribution poles. */
    private static final double DISTRIBUTION_KV = 40;

    /** A transformer that steps down from this voltage or more stands in a substation. */
    private static final double SUBSTATION_KV = 30;

    private static final long REPAIR_TIME = TrialRandom.streamKey("repair time");

    /** Holds if the faults are drawn. */
    public static final Condition IN_USE = Condition.notGiven(FaultTable.FAULTS);

    public static final Parameter<HazardField> HAZARD =
            Vulnerability.HAZARD.optional("none").when(IN_USE);
    public static final Parameter<Double> POLE_AGE = Parameter.real(
                    "assume.pole_age_yr", "Assumed age of the poles", "yr", Bounds.between(0, 200))
            .withDefault(40.0)
            .withHelp("Picks the library's curve for the overhead lines that have no pole_age_yr of their own.")
            .when(Condition.is(Vulnerability.ASSUME_CURVES, true));
    public static final Parameter<RepairRules.Distribution> REPAIR_LAW =
            RepairRules.DISTRIBUTION.withDefault(RepairRules.Distribution.FIXED);

    /** Those that apply only if the faults are drawn. */
    public static final List<Parameter<?>> PARAMETERS = Stream.<Parameter<?>>of(
                    Vulnerability.ASSUME_CURVES,
                    POLE_AGE,
                    Vulnerability.ROBUSTNESS,
                    Vulnerability.EXPOSED_REGIONS,
                    RepairRules.TIME_FACTOR,
                    REPAIR_LAW)
            .<Parameter<?>>map(parameter -> parameter.when(IN_USE))
            .toList();

    /** Exposes the feeders to a hazard. The exception names the assets that lack data. */
    public static DrawnFaults of(Grid grid, Radial tree, HazardField field, Parameters parameters, Problems problems)
            throws InputException {
        Predicate<Asset> hasCurves = asset -> Assets.classOf(asset)
                .filter(type -> type.getCurves().stream()
                        .anyMatch(curve -> field.quantities().contains(curve.getQuantity())))
                .isPresent();
        // The library takes a bus for a substation, which on a feeder is true of few.
        Predicate<Asset> wanted = asset -> asset instanceof Branch branch
                ? tree.nodeFedBy(branch) >= 0
                : asset instanceof Bus bus
                        && tree.nodeOf(bus) >= 0
                        && (isSubstation(tree, tree.nodeOf(bus)) || hasCurves.test(bus));
        List<PartExposure.Source> parts =
                PartExposure.read(wanted, grid, field, parameters.get(POLE_AGE), parameters, problems);
        problems.add(
                Problem.Severity.IGNORED,
                grid.getGenerators().stream().filter(hasCurves).toList(),
                "the fragility curves of generators, which do not fail in this analysis",
                "");
        problems.add(
                Problem.Severity.WARNING,
                parts.stream()
                        .filter(group -> group.family() == Family.BRANCH && group.component() == Component.SUPPORT)
                        .map(group -> grid.getBranches().get(group.asset()))
                        .filter(line -> kv(line.getTo()) > DISTRIBUTION_KV && !hasCurves.test(line))
                        .distinct()
                        .toList(),
                "the library's curves of wooden distribution poles were used above " + Numbers.exact(DISTRIBUTION_KV)
                        + " kV, which probably overstates the faults there",
                "Give these lines a class with curves of its own.");
        if (parts.stream()
                .flatMap(part -> part.levels().stream())
                .anyMatch(level -> Double.isNaN(level.repairCost()))) {
            problems.assumed(
                    Place.NOWHERE,
                    "only the crews' time is counted for the parts whose fragility curve has no repair_cost");
        }
        if (field.events().size() > 1) {
            problems.warning(
                    parameters.placeOf(HAZARD),
                    "the hazard has " + field.events().size()
                            + " events, which were taken as one storm: no crew works until the last is over",
                    "Study each event by itself if there is time for repairs between them.");
        }
        return new DrawnFaults(
                new PartSampler(PartExposure.of(parts, field, 1)),
                parts,
                grid.getBranches().stream()
                        .mapToInt(branch -> 2 * tree.nodeFedBy(branch))
                        .toArray(),
                grid.getBuses().stream()
                        .mapToInt(bus -> 2 * tree.nodeOf(bus) + 1)
                        .toArray(),
                new RepairRules(
                        0,
                        0,
                        parameters.get(RepairRules.TIME_FACTOR),
                        parameters.get(REPAIR_LAW),
                        List.of(),
                        RepairRules.Order.FIRST_COME,
                        1));
    }

    /** A supply point, or the lower side of a transformer that steps down from it to the feeders' voltage. */
    public static boolean isSubstation(Radial tree, int node) {
        if (tree.parent(node) < 0) {
            return true;
        }
        double upperKv = kv(tree.bus(tree.parent(node)));
        double lowerKv = kv(tree.bus(node));
        return tree.section(node) instanceof Transformer
                && upperKv >= SUBSTATION_KV
                && lowerKv >= 1
                && lowerKv < upperKv;
    }

    private static double kv(Bus bus) {
        return Objects.requireNonNullElse(bus.getNominalKv(), Double.NaN);
    }

    /** The same feeders under another hazard of the same kind, with every curve stretched by a further factor. */
    public DrawnFaults under(HazardField other, double robustness) {
        return new DrawnFaults(
                new PartSampler(PartExposure.of(parts, other, robustness)),
                parts,
                branchVertex,
                busVertex,
                repairTimes);
    }

    /** The hazard. */
    public HazardField field() {
        return sampler.exposure().field();
    }

    @Override
    public double stormEndH() {
        return field().events().isEmpty() ? 0 : field().events().getLast().endStep() * field().stepH();
    }

    @Override
    public List<StormFault> faults(TrialRandom random) {
        return faults(sampler.sample(random), random, 1);
    }

    /** The faults that some broken parts are, with every repair time multiplied by a further factor. */
    public List<StormFault> faults(List<PartSampler.Broken> broken, TrialRandom random, double timeFactor) {
        RepairRules times = repairTimes.improved(0, timeFactor);
        return broken.stream().map(part -> fault(part, random, times)).toList();
    }

    private StormFault fault(PartSampler.Broken broken, TrialRandom random, RepairRules times) {
        PartExposure.Group group = broken.group();
        PartExposure.Repair repair = group.repairs().get(broken.level());
        return new StormFault(
                switch (group.component()) {
                    case SUPPORT -> "pole " + (broken.part() + 1);
                    case CONDUCTOR -> "span " + (broken.part() + 1);
                    case EQUIPMENT -> "equipment";
                },
                (group.family() == Family.BUS ? busVertex : branchVertex)[group.asset()],
                broken.timeH(),
                times.hours(
                        repair.hours(), Double.NaN, random.uniform(group.streamKey() ^ REPAIR_TIME, broken.part()), 0),
                Double.isNaN(repair.cost()) ? 0 : repair.cost());
    }
}
