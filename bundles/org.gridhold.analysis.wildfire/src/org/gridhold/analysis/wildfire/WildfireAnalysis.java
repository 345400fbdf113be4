package org.gridhold.analysis.wildfire;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Note;
import org.gridhold.feeder.Radial;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Solution;
import org.gridhold.scenarios.Sample;

/** When a fire will take a feeder's lines out, and how to run turbines and storage so that little load is lost (Trakas, 2018). */
public final class WildfireAnalysis implements Analysis {
    private enum Plan {
        AWARE,
        BLIND,
        NONE
    }

    private enum Thermal {
        AUTOMATIC,
        RATING,
        INERTIA
    }

    private static final Parameter<Plan> PLAN = Parameter.choice("plan", "Plan", Plan.AWARE)
            .withHelp(
                    "An aware plan expects the fire. A blind one is made without it, and changed only when it must be. With none, only the fire is followed.");
    private static final Parameter<Double> STEP = Parameter.real("step_s", "Step", "s", Bounds.between(10, 14_400))
            .withDefault(1800.0)
            .withHelp("The length of each row of the forecast.");
    private static final Parameter<Thermal> THERMAL = Parameter.choice("thermal", "Thermal model", Thermal.AUTOMATIC)
            .withHelp(
                    "A steady rating in each step, or the conductor's temperature followed from step to step. The automatic choice follows it where a step is under five time constants.");
    private static final Parameter<Boolean> COMMON = Parameter.flag("common_storage", "Common storage decisions", false)
            .withHelp(
                    "The stores do the same in every scenario until the earliest trip. Otherwise each scenario knows its own future, which is optimistic.");
    private static final Parameter<Integer> FRESH = Parameter.whole(
                    "fresh_samples", "Fresh samples", Bounds.between(0, 5000))
            .withDefault(0)
            .withHelp("New days on which the schedule is tried, to show what the scenarios missed.");
    private static final Parameter<Double> GAP = Parameter.real("gap", "Gap", "", Bounds.between(0, 0.5))
            .withDefault(1e-3)
            .withHelp("Of the search for the schedule, as a share of its cost without the retail revenue.");

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        List.<Parameter<?>>of(WeatherTables.FORECAST, WeatherTables.STEPS, STEP),
                        ThreatReader.PARAMETERS,
                        List.<Parameter<?>>of(PLAN, COMMON),
                        Terms.PARAMETERS,
                        MicrogridReader.PARAMETERS,
                        List.<Parameter<?>>of(WeatherTables.SCENARIOS),
                        WeatherSampler.PARAMETERS,
                        Fire.PARAMETERS,
                        List.<Parameter<?>>of(THERMAL, FRESH, GAP, Limits.TIME_LIMIT))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Computation prepare(AnalysisInput input) throws InputException {
        Parameters parameters = input.parameters();
        Problems problems = input.problems();
        Optional<Weather> forecast = WeatherTables.forecast(parameters, problems);
        Optional<List<Weather>> given = forecast.flatMap(mean -> parameters
                .find(WeatherTables.SCENARIOS)
                .map(table -> WeatherTables.scenarios(table, mean, parameters, problems)));
        if (given.isPresent() && parameters.isSet(WeatherSampler.COUNT)) {
            problems.ignored(
                    parameters.placeOf(WeatherSampler.COUNT),
                    "scenario_count, because the scenarios are given; set scenarios=sampled to use it");
        }
        if (given.isEmpty() && parameters.get(WeatherSampler.COUNT) > parameters.get(WeatherSampler.SAMPLES)) {
            problems.error(
                    parameters.placeOf(WeatherSampler.COUNT),
                    "there are more scenarios than samples",
                    "Raise 'samples'.");
        }
        FireCase study = read(input, forecast);
        WeatherSampler sampler = new WeatherSampler(forecast.orElseThrow(), parameters);
        return context -> {
            context.progress("Following the fire", 0);
            boolean sampled = given.isEmpty() && parameters.get(WeatherSampler.COUNT) > 1;
            List<Weather> samples = sampled ? sampler.draw(parameters.get(WeatherSampler.SAMPLES), 1) : List.of();
            ThreatenedLine nearest =
                    Collections.min(study.lines(), Comparator.comparingDouble(ThreatenedLine::distanceM));
            List<Weather> days = sampled
                    ? sampler.reduce(
                            samples,
                            day -> study.fire().distancesM(nearest, day, study.stepS()),
                            context::checkCancelled)
                    : given.orElse(List.of(sampler.forecast()));
            FireParts fire = new FireParts(study, days, samples, context::checkCancelled);
            if (parameters.get(PLAN) == Plan.NONE || !plan(study, sampler, fire, input, context)) {
                context.add(new Note("finding", "Finding", fire.finding()));
                fire.parts().forEach(context::add);
                context.add(fire.lineSteps().build());
            }
        };
    }

    private static FireCase read(AnalysisInput input, Optional<Weather> forecast) throws InputException {
        Parameters parameters = input.parameters();
        Problems problems = input.problems();
        Terms terms = Terms.of(parameters, problems);
        Fire fire = Fire.of(parameters, problems);
        Radial tree = Radial.of(input.grid(), parameters, problems);
        Microgrid grid = new MicrogridReader(input.grid(), tree, parameters, problems).read();
        List<ThreatenedLine> lines = new ThreatReader(input.grid(), tree, parameters, problems).read();
        problems.throwIfErrors();
        double stepS = parameters.get(STEP);
        boolean inertia = parameters.get(THERMAL) == Thermal.INERTIA
                || parameters.get(THERMAL) == Thermal.AUTOMATIC
                        && lines.stream()
                                .anyMatch(line -> LineCourse.hasShortSteps(fire, line, forecast.orElseThrow(), stepS));
        return new FireCase(grid, terms, fire, lines, parameters.get(WeatherTables.STEPS), stepS, inertia);
    }

    /** Says whether there was a whole plan to show. */
    private static boolean plan(
            FireCase study, WeatherSampler sampler, FireParts fire, AnalysisInput input, RunContext context) {
        Parameters parameters = input.parameters();
        boolean aware = parameters.get(PLAN) == Plan.AWARE;
        List<Weather> days = fire.days();
        context.progress("Scheduling the turbines", 0.05);
        Scheduler scheduler = new Scheduler(study, Decisions.NONE);
        for (Weather day : days) {
            context.checkCancelled();
            scheduler.add(day, aware ? study.courses(day) : List.of());
        }
        int commonSteps = parameters.get(COMMON) ? aware ? fire.earliestTrip() : study.steps() : 0;
        Solution solution = scheduler.solve(
                commonSteps, Limits.of(parameters.get(GAP), parameters.get(Limits.TIME_LIMIT), context::isCancelled));
        report(solution, context.problems());
        if (!solution.exists()) {
            return false;
        }
        Decisions settled = scheduler.decisions(solution, commonSteps);
        List<DayPlan> plans =
                dispatch("scenarios", new Operator(study, days, settled, aware, parameters.get(GAP)), context);
        if (plans.size() == days.size()) {
            new OperationParts(study, fire, plans, input.grid().getCurrency()).addTo(context);
        }
        context.add(Indicator.of("gap", "Gap of the schedule, without losses", 100 * gap(solution), "%"));
        context.add(OperationTables.schedule(study, settled));
        int fresh = parameters.get(FRESH);
        if (fresh > 0 && plans.size() == days.size()) {
            List<DayPlan> tried = dispatch(
                    "fresh samples",
                    new Operator(study, sampler.draw(fresh, 2), settled, aware, parameters.get(GAP)),
                    context);
            Sample shed = Sample.of(tried.stream()
                    .mapToDouble(plan -> plan.shedMwh(study.stepH()))
                    .toArray());
            context.add(Indicator.of("fresh_shed_mwh", "Mean load shed on fresh samples", shed.mean(), "MWh")
                    .withStandardError(shed.standardError()));
        }
        return plans.size() == days.size();
    }

    private static List<DayPlan> dispatch(String what, Operator operator, RunContext context) {
        List<DayPlan> plans = new ArrayList<>();
        List<String> breaches = new ArrayList<>();
        context.runTrials(what, operator, operator.days().size(), (trial, plan) -> {
            plans.add(plan);
            if (!plan.verdict().breach().isEmpty()) {
                breaches.add("in " + operator.days().get(trial - 1).name() + ", "
                        + plan.verdict().breach());
            }
        });
        if (!breaches.isEmpty()) {
            context.problems()
                    .error(
                            Place.NOWHERE,
                            "the plan is not verified in " + breaches.size() + " of the " + plans.size() + " " + what
                                    + ": " + Problems.few(breaches),
                            "Do not rely on it there. Power that has nowhere to go, or a voltage at its upper limit, is the usual cause.");
        }
        return plans;
    }

    private static double gap(Solution solution) {
        return (solution.objective() - solution.bound()) / Math.max(1, Math.abs(solution.objective()));
    }

    private static void report(Solution solution, Problems problems) {
        switch (solution.ending()) {
            case INFEASIBLE ->
                problems.error(
                        Place.NOWHERE,
                        "no plan exists, even with all load shed",
                        "Check that the substation's voltage lies within the buses' limits.");
            case TIME_LIMIT ->
                problems.error(
                        Place.NOWHERE,
                        solution.exists()
                                ? "time ran out with a gap of " + Numbers.rough(100 * gap(solution)) + " % left"
                                : "time ran out before any schedule was found",
                        "Raise time_limit_s or the gap, or keep fewer scenarios.");
            case FAILED ->
                problems.error(
                        Place.NOWHERE,
                        "the solver broke down",
                        "Look for prices or impedances that are far out of scale.");
            case OPTIMAL, CANCELLED -> {}
        }
    }
}
