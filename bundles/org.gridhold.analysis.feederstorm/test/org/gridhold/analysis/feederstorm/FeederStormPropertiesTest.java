package org.gridhold.analysis.feederstorm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Reliability;
import org.gridhold.feeder.Zones;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.StormFault;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.Supply;
import org.gridhold.model.BranchEnd;
import org.gridhold.model.BusRole;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Tie;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.RandomFeeder;
import org.junit.jupiter.api.Test;

/** What must hold on any feeder. */
class FeederStormPropertiesTest {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;
    private static final Parameters AT_ONCE = Parameters.DEFAULTS.with(StormRules.SWITCHING, 0.0);

    @Test
    void oneFaultGivesTheDurationsOfReliability() throws InputException {
        for (int seed = 0; seed < 40; seed++) {
            Grid alone = RandomFeeder.of(seed, 30, seed % 5, 0);
            Grid grid = seed % 2 == 0 ? RandomFeeder.underTransformer(alone) : alone;
            Feeder feeder = Feeder.of(grid, Parameters.DEFAULTS, new Problems());
            Reliability reliability = new Reliability(feeder, List.of());
            Storms storms = new Storms(grid, Parameters.DEFAULTS);
            StormRules rules =
                    StormRules.of(Parameters.DEFAULTS.with(StormRules.SWITCHING, 60 * feeder.switchingH()), 0);
            double[] yearly = new double[storms.network.zones().size()];
            for (Reliability.Share share : reliability.shares()) {
                Feeder.Fault fault = share.fault();
                double[] hours = new double[yearly.length];
                storms.restore(
                                List.of(storms.fault(fault.section().getId(), 0, fault.repairH())),
                                rules,
                                StormRules.Order.RATIO)
                        .interruptions()
                        .forEach(interruption -> hours[interruption.zone()] += interruption.hours());
                Zones.Effect[] effects = reliability.zones().effects(fault);
                double customerHours = 0;
                for (Feeder.LoadPoint load : feeder.loads()) {
                    double own = hours[storms.network.zones().zoneOf()[load.vertex()]];
                    assertThat(own)
                            .as(
                                    "seed %d, section %s, load %s",
                                    seed, fault.section().getId(), load.load().getId())
                            .isCloseTo(reliability.zones().hours(fault, effects[load.vertex()]), within(1e-9));
                    customerHours += own * load.customers();
                }
                assertThat(share.customerHours()).isCloseTo(fault.perYr() * customerHours, within(1e-6));
                Arrays.setAll(yearly, zone -> yearly[zone] + fault.perYr() * hours[zone]);
            }
            reliability
                    .outages()
                    .forEach(load -> assertThat(load.hours())
                            .isCloseTo(
                                    yearly[
                                            storms.network.zones()
                                                    .zoneOf()[load.point().vertex()]],
                                    within(1e-9)));
        }
    }

    @Test
    void hornsOrderIsTheBestForOneCrewAndWithinItsBoundForSeveral() throws InputException {
        int beaten = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Storms storms = new Storms(RandomFeeder.of(seed, 60, 0, 0), AT_ONCE);
            List<StormFault> faults = Stream.generate(
                            () -> storms.fault("" + random.nextInt(1, 61), 0, random.nextDouble(0.5, 8)))
                    .limit(6)
                    .toList();
            StormRules rules = StormRules.of(AT_ONCE, 0);
            double one = storms.weightedMinutes(faults, rules, StormRules.Order.RATIO);
            assertThat(one)
                    .as("seed " + seed)
                    .isCloseTo(storms.leastWeightedMinutes(faults, rules), withinPercentage(1e-7));
            beaten += one < 0.999 * storms.weightedMinutes(faults, rules, StormRules.Order.MOST_CUSTOMERS) ? 1 : 0;

            int crews = 2 + seed % 3;
            double unlimited =
                    storms.weightedMinutes(faults, rules.withCrews(Integer.MAX_VALUE), StormRules.Order.RATIO);
            double best = storms.leastWeightedMinutes(faults, rules.withCrews(crews));
            double[] chain = {
                Math.max(one / crews, unlimited),
                best,
                storms.weightedMinutes(faults, rules.withCrews(crews), StormRules.Order.RATIO),
                one / crews + (1 - 1.0 / crews) * unlimited,
                (2 - 1.0 / crews) * best
            };
            for (int i = 1; i < chain.length; i++) {
                assertThat(chain[i - 1]).as("seed " + seed).isLessThanOrEqualTo(chain[i] * (1 + 1e-9));
            }
        }
        assertThat(beaten).as("feeders on which the order matters").isPositive();
    }

    @Test
    void workingCircuitByCircuitGivesWhatTheRulesGiveForTheWholeGrid() throws InputException {
        double[] seen = new double[Supply.values().length];
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Storms storms = new Storms(tiedFeeders(random), Parameters.DEFAULTS);
            StormRules rules = StormRules.of(
                    Parameters.DEFAULTS
                            .with(StormRules.SWITCHING, 120.0 * (seed % 3))
                            .with(StormRules.CREWS, 1 + seed % 4),
                    4);
            // A simulation serves many storms, and must carry nothing over.
            for (int storm = 0; storm < 3; storm++) {
                List<StormFault> faults = Stream.generate(() -> storms.fault(
                                "" + random.nextInt(1, 41), random.nextInt(81) / 20.0, random.nextDouble(0.2, 4)))
                        .limit(random.nextInt(1, 12))
                        .toList();
                Restoration restoration = storms.restore(faults, rules, StormRules.Order.RATIO);
                double[][] expected = new PlainSupply(storms.network, rules, restoration.repairs()).hours();
                double[][] hours = new double[expected.length][seen.length];
                Restoration.Change[] last = new Restoration.Change[expected.length];
                for (Restoration.Change change : restoration.changes()) {
                    if (last[change.zone()] != null) {
                        hours[change.zone()][last[change.zone()].supply().ordinal()] +=
                                change.timeH() - last[change.zone()].timeH();
                    }
                    last[change.zone()] = change;
                }
                for (int zone = 0; zone < hours.length; zone++) {
                    for (int way = 1; way < seen.length; way++) {
                        assertThat(hours[zone][way])
                                .as("seed %d, zone %d, %s", seed, zone, Supply.values()[way])
                                .isCloseTo(expected[zone][way], within(1e-6));
                        seen[way] += hours[zone][way];
                    }
                }
            }
        }
        assertThat(Arrays.stream(seen).skip(1)).allMatch(hours -> hours > 100);
    }

    /** Two supply points with several circuits each, and devices, ties and generators anywhere. */
    private static Grid tiedFeeders(Random random) {
        GridBuilder builder = new GridBuilder();
        Grid grid = builder.grid();
        builder.bus("0").setRole(BusRole.SLACK);
        builder.bus("1").setRole(BusRole.SLACK);
        for (int node = 2; node < 42; node++) {
            int above = random.nextInt(6) == 0 ? random.nextInt(2) : random.nextInt(Math.max(0, node - 4), node);
            Line line = builder.line("" + above, "" + node, 0.1, Double.POSITIVE_INFINITY);
            builder.load("" + node, random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1))
                    .setCustomers(random.nextInt(5));
            for (BranchEnd end : BranchEnd.VALUES) {
                if (random.nextInt(end == BranchEnd.FROM ? 3 : 10) < 2) {
                    Device device = FACTORY.createDevice();
                    device.setKind(random.nextBoolean() ? DeviceKind.SWITCH : DeviceKind.BREAKER);
                    device.setBranch(line);
                    device.setEnd(end);
                    device.setRemote(random.nextBoolean());
                    grid.getDevices().add(random.nextInt(grid.getDevices().size() + 1), device);
                }
            }
        }
        for (int i = 0; i < 5; i++) {
            Tie tie = FACTORY.createTie();
            tie.setId("t" + i);
            tie.setBus(builder.bus("" + random.nextInt(42)));
            tie.setOtherBus(i == 0 ? null : builder.bus("" + random.nextInt(42)));
            tie.setCapacityMw(random.nextDouble(0.4));
            tie.setRemote(random.nextBoolean());
            grid.getTies().add(tie);
            Generator unit = builder.unit("" + random.nextInt(42), random.nextDouble(0.3));
            unit.setFormsIsland(true);
            unit.setEnergyMwh(random.nextBoolean() ? null : random.nextDouble(0.5));
            unit.setRemote(random.nextBoolean());
        }
        return grid;
    }
}
