package org.gridhold.analysis.feederstorm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.CommonParameters;
import org.gridhold.api.result.Gantt;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Radial;
import org.gridhold.feeder.storm.BackupSource;
import org.gridhold.feeder.storm.DrawnFaults;
import org.gridhold.feeder.storm.Figure;
import org.gridhold.feeder.storm.OutageTally;
import org.gridhold.feeder.storm.Repair;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.SupplySimulation;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.exposure.HazardPictures;

/** One storm in full: the one that was given, or one trial run again. */
final class OneStormParts {
    private static final int MOST_CREWS_DRAWN = 30;

    private final Grid grid;
    private final Feeder layout;
    private final StormStudy study;
    private final int trial;
    private final Restoration storm;
    private final List<OutageTally> tallies;
    /** Ends each title. */
    private final String which;

    OneStormParts(Grid grid, Feeder layout, StormStudy study, int trial) {
        this.grid = grid;
        this.layout = layout;
        this.study = study;
        this.trial = trial;
        storm = new Storm(study, trial, new SupplySimulation(study.network())).restore();
        tallies = OutageTally.of(study.network(), study.rules(), storm);
        which = study.isSampled() ? ", in trial " + trial : "";
    }

    void addCurves(RunContext context) {
        context.add(study.customersOut(
                "customers_out", "Customers without supply", List.of(series("Customers out", tallies.getFirst()))));
        List<Series> byFeeder = IntStream.range(1, tallies.size())
                .filter(i -> !tallies.get(i).curve().isEmpty())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -tallies.get(i).get(Figure.CUSTOMER_MINUTES)))
                .map(i -> series(study.network().feeders().get(i - 1), tallies.get(i)))
                .toList();
        if (byFeeder.size() > 1) {
            context.add(study.customersOut(
                            "feeder_curves",
                            "Customers without supply, by feeder",
                            byFeeder.stream().limit(SummaryParts.MOST_CURVES).toList())
                    .withCaption(
                            byFeeder.size() > SummaryParts.MOST_CURVES
                                    ? "The " + SummaryParts.MOST_CURVES
                                            + " feeders that lose the most customer-minutes."
                                    : ""));
        }
    }

    void addMap(RunContext context) {
        if (study.source() instanceof DrawnFaults drawn) {
            context.add(Indicator.of("replay_trial", "Trial replayed", trial, ""));
            HazardPictures.timeZero(drawn.field()).ifPresent(context::add);
        }
        context.add(StormMap.of(
                "The storm and the restoration" + which,
                layout.tree(),
                study.network().zones(),
                storm));
    }

    void addGantt(RunContext context) {
        int crews = storm.repairs().stream().mapToInt(Repair::crew).max().orElse(0);
        if (crews == 0) {
            return;
        }
        SequencedMap<String, List<Gantt.Span>> work = new LinkedHashMap<>();
        work.put("Repair", spans(Repair::arrivesH, Repair::doneH));
        work.put("Travel", spans(Repair::leavesH, Repair::arrivesH));
        work.values().removeIf(List::isEmpty);
        List<String> rows = IntStream.rangeClosed(1, Math.min(crews, MOST_CREWS_DRAWN))
                .mapToObj(String::valueOf)
                .toList();
        context.add(Gantt.of("crew_work", "The work of each crew" + which, study.timeAxis(), "Crew", rows, work)
                .withCaption((crews > MOST_CREWS_DRAWN
                                ? "These are the first " + MOST_CREWS_DRAWN + " of " + crews + " crews. "
                                : "")
                        + "The table of repairs names each fault."));
    }

    void addTables(RunContext context) {
        Radial tree = layout.tree();
        context.add(Table.of("repairs", "Repairs" + which, storm.repairs())
                .caption("In the order of the crews' list.")
                .text("id", "Fault", repair -> repair.fault().id())
                .asset(
                        "section",
                        "Section",
                        Family.BRANCH,
                        repair -> repair.fault().vertex() % 2 == 0
                                ? tree.section(repair.fault().node()).getId()
                                : "")
                .asset(
                        "node",
                        "Site",
                        Family.BUS,
                        repair -> tree.bus(repair.fault().node()).getId())
                .text("feeder", "Feeder", repair -> tree.feeder(repair.fault().node()))
                .number("time_h", "Fault at", "h", repair -> repair.fault().timeH())
                .number("repair_h", "Work", "h", repair -> repair.fault().repairH())
                .number(
                        "cost",
                        "Cost without the crew",
                        CommonParameters.currency(grid),
                        repair -> repair.fault().cost())
                .number("crew", "Crew", "", Repair::crew)
                .number("leaves_h", "Leaves at", "h", Repair::leavesH)
                .number("arrives_h", "Arrives at", "h", Repair::arrivesH)
                .number("done_h", "Done at", "h", Repair::doneH)
                .build());
        addStores(context);
        context.add(Table.of(
                        "curve",
                        "Customers and load without supply" + which,
                        tallies.getFirst().curve())
                .caption("Each row holds until the next.")
                .number("time_h", "From", "h", OutageTally.Point::timeH)
                .number("customers_out", "Customers out", "", OutageTally.Point::customers)
                .number("kw_out", "Load out", "kW", OutageTally.Point::kw)
                .build());
        addInterruptions(context);
    }

    private void addStores(RunContext context) {
        List<BackupSource> sources = study.network().sources();
        List<Integer> stores = IntStream.range(0, sources.size())
                .filter(i -> Double.isFinite(sources.get(i).energyKwh()))
                .boxed()
                .toList();
        if (!stores.isEmpty()) {
            context.add(Table.of("stores", "Energy for islands" + which, stores)
                    .text(
                            "id",
                            "Generator or store",
                            i -> sources.get(i).asset().id())
                    .number(
                            "energy_kwh",
                            "Before the storm",
                            "kWh",
                            i -> sources.get(i).energyKwh())
                    .number("energy_left_kwh", "Left", "kWh", i -> storm.energyLeftKwh()[i])
                    .build());
        }
    }

    private void addInterruptions(RunContext context) {
        record Row(Feeder.LoadPoint point, Restoration.Interruption interruption) {}
        Map<Integer, List<Restoration.Interruption>> byZone =
                storm.interruptions().stream().collect(Collectors.groupingBy(Restoration.Interruption::zone));
        List<Row> rows = layout.loads().stream()
                .flatMap(point ->
                        byZone.getOrDefault(study.network().zones().zoneOf()[point.vertex()], List.of()).stream()
                                .map(interruption -> new Row(point, interruption)))
                .toList();
        context.add(Table.of("interruptions", "Each load's interruptions" + which, rows)
                .asset("id", "Load", Family.LOAD, row -> row.point().load().getId())
                .number("from_h", "From", "h", row -> row.interruption().fromH())
                .number("to_h", "To", "h", row -> row.interruption().toH())
                .build());
    }

    private List<Gantt.Span> spans(ToDoubleFunction<Repair> from, ToDoubleFunction<Repair> to) {
        return storm.repairs().stream()
                .filter(repair -> repair.crew() <= MOST_CREWS_DRAWN)
                .map(repair -> new Gantt.Span(repair.crew() - 1, from.applyAsDouble(repair), to.applyAsDouble(repair)))
                .filter(span -> span.to() > span.from())
                .toList();
    }

    private static Series series(String name, OutageTally tally) {
        List<OutageTally.Point> points = new ArrayList<>(tally.curve());
        if (points.isEmpty() || points.getFirst().timeH() > 0) {
            points.addFirst(new OutageTally.Point(0, 0, 0));
        }
        return Series.of(
                name,
                Series.Style.STEP,
                points.stream().mapToDouble(OutageTally.Point::timeH).toArray(),
                points.stream().mapToDouble(OutageTally.Point::customers).toArray());
    }
}
