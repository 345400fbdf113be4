package org.gridhold.network.imports;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.model.validation.GridValidator;
import org.gridhold.network.Network;

/**
 * Checks an imported network against the solved state that its file stores, and for values that are not plausible. It
 * solves nothing, so its time is proportional to the size of the grid.
 */
public final class ImportCheck {
    private static final int BUSES_SHOWN = 5;

    private final Grid grid;
    private final Place file;
    private final Problems problems;

    private ImportCheck(ImportContext context, Place file) {
        this.file = file;
        grid = context.grid();
        problems = context.problems();
    }

    /** Checks the context's grid. An importer calls this last. */
    public static void run(ImportContext context, Place file) {
        run(context, file, Map.of());
    }

    /**
     * The same, for an importer that knows where its model departs from the file.
     *
     * @param suspects by bus, a clause that says what was left out or approximated there
     * @return the network, if the file stores a solution at which the power balances at every bus
     */
    public static Optional<Network> run(ImportContext context, Place file, Map<Bus, String> suspects) {
        // The validation that follows every import reports the defects of a grid, and they would mislead the check.
        return !context.problems().hasErrors()
                        && GridValidator.validate(context.grid()).isEmpty()
                ? new ImportCheck(context, file).check(suspects)
                : Optional.empty();
    }

    /** Whether the buses hold more than a flat start, in which all have one angle. A slack bus may keep its own. */
    public static boolean storesSolution(Grid grid) {
        List<Bus> stored = grid.getBuses().stream()
                .filter(bus -> bus.isInService() && bus.getVoltagePu() != null)
                .toList();
        List<Bus> others =
                stored.stream().filter(bus -> bus.getRole() != BusRole.SLACK).toList();
        return (others.size() > 1 ? others : stored)
                        .stream()
                                .mapToDouble(bus -> bus.getAngleDeg() + 0.0)
                                .distinct()
                                .limit(2)
                                .count()
                > 1;
    }

    /** The sum of the mismatches that the check would warn of, for an importer that must choose between two readings. NaN if data are missing. */
    public static double totalMismatchMva(Grid grid) {
        try {
            return new BusBalances(Network.of(grid, new Problems()))
                    .state().mismatches().stream()
                            .mapToDouble(StoredState.Mismatch::mva)
                            .sum();
        } catch (InputException e) {
            return Double.NaN;
        }
    }

    private Optional<Network> check(Map<Bus, String> suspects) {
        Placeholders.report(grid, file, problems);
        Network network;
        try {
            network = Network.of(grid, new Problems());
        } catch (InputException e) {
            problems.assumed(
                    file,
                    "the import is not checked against a power flow, because data are missing ("
                            + e.problems().getFirst().message() + ")");
            return Optional.empty();
        }
        Adequacy.report(grid, network, file, problems);
        if (!storesSolution(grid)) {
            problems.assumed(file, "the file stores no solved voltages, so the import is not checked against them");
            return Optional.empty();
        }
        StoredState state = new BusBalances(network).state();
        report(state, suspects);
        return state.mismatches().isEmpty() ? Optional.of(network) : Optional.empty();
    }

    private void report(StoredState state, Map<Bus, String> suspects) {
        if (state.checked() == 0) {
            problems.warning(
                    file,
                    "the import cannot be checked against the stored voltages, because "
                            + (state.unchecked() == 0 ? "no generator is in service" : "too few buses have one"),
                    "Compare a power flow with that of the program that wrote the file.");
        } else if (state.mismatches().isEmpty() && state.offSetPoint().isEmpty()) {
            problems.assumed(
                    file,
                    "this file was read faithfully, since the model reproduces the file's solved state at "
                            + (state.unchecked() == 0 ? "all " : "") + state.checked()
                            + " buses, with a largest mismatch of "
                            + Numbers.rough(Math.rint(state.largestMva() * 1e6) / 1e6)
                            + " MVA, which is within the precision of the stored values"
                            + (state.unchecked() == 0
                                    ? ""
                                    : "; " + state.unchecked()
                                            + " more lack a stored voltage or are next to a bus that does")
                            + (state.atLimit() == 0
                                    ? ""
                                    : "; a power flow needs reactive_limits=true to find that state, because the units at "
                                            + state.atLimit() + " of the buses are at a reactive limit"));
        }
        if (!state.mismatches().isEmpty()) {
            warn(
                    state.mismatches(),
                    StoredState.Mismatch::bus,
                    "the model does not reproduce the file's solved state at "
                            + state.mismatches().size() + " of " + state.checked() + " buses. "
                            + new MismatchCauses(grid, state, suspects).likely()
                            + ". The largest mismatches are at ",
                    mismatch -> Numbers.rough(Math.rint(mismatch.mw() * 1e4) / 1e4) + " MW and "
                            + Numbers.rough(Math.rint(mismatch.mvar() * 1e4) / 1e4) + " Mvar",
                    "Check the data at these buses, or solve the case again before you export it.");
        }
        if (!state.offSetPoint().isEmpty()) {
            warn(
                    state.offSetPoint(),
                    StoredState.Deviation::bus,
                    "a power flow will not reproduce the file's solved state, because the voltage set point differs from the stored voltage at "
                            + state.offSetPoint().size() + " of " + state.checked()
                            + " buses. The largest differences are at ",
                    deviation -> Numbers.brief(deviation.setPointPu()) + " p.u. is set and "
                            + Numbers.brief(deviation.storedPu()) + " is stored",
                    "Check these set points, or solve the case again before you export it.");
        }
    }

    private <T> void warn(
            List<T> findings, ToIntFunction<T> bus, String message, Function<T, String> detail, String remedy) {
        Function<T, Bus> busOf = finding -> grid.getBuses().get(bus.applyAsInt(finding));
        problems.add(new Problem(
                Problem.Severity.WARNING,
                file,
                findings.stream().map(busOf).map(AssetRef::of).toList(),
                message
                        + findings.stream()
                                .limit(BUSES_SHOWN)
                                .map(finding -> Family.describe(busOf.apply(finding)) + ": " + detail.apply(finding))
                                .collect(Collectors.joining("; ")),
                remedy));
    }
}
