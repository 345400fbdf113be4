package org.gridhold.milp;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridhold.milp.Solution.Ending;

/** One native solver, for one thread at a time. */
final class Highs implements AutoCloseable {
    private static final int ERROR = -1;
    private static final int FEASIBLE = 2;
    private static final int ON_ITERATION = 1;
    private static final int ON_IMPROVEMENT = 4;
    private static final int ON_POLL = 6;
    private static HighsLibrary library;

    private final HighsLibrary api = library();
    private final Pointer handle = api.create();
    private int variables;
    private int rows;
    private boolean integral;
    /** Held so that it lives as long as native code may call it. */
    private HighsLibrary.Listener listener;

    /** Follows a search, on the solver's thread. */
    interface Watcher {
        void improved(double objective, double[] values);

        /** Hears the proven bound, and says whether to stop. */
        boolean poll(double bound);
    }

    Highs() {
        set("output_flag", "false");
        // One thread gives the same answer on every run; studies spread their own work over the cores.
        set("threads", "1");
        // Devex pricing needs no costly start after each change to a programme.
        set("simplex_dual_edge_weight_strategy", "1");
    }

    void set(String option, String value) {
        check(api.setStringOptionValue(handle, option, value));
    }

    /** Brings the solver up to date with a model that has only grown, or changed bounds and costs. The basis is kept. */
    void load(Model model) {
        if (variables > 0) {
            check(api.changeColsBoundsByRange(handle, 0, variables - 1, model.lower, model.upper));
            check(api.changeColsCostByRange(handle, 0, variables - 1, model.cost));
        }
        if (rows > 0) {
            check(api.changeRowsBoundsByRange(handle, 0, rows - 1, model.rowLower, model.rowUpper));
        }
        if (model.variableCount() > variables) {
            int end = model.variableCount();
            check(api.addCols(
                    handle,
                    end - variables,
                    Arrays.copyOfRange(model.cost, variables, end),
                    Arrays.copyOfRange(model.lower, variables, end),
                    Arrays.copyOfRange(model.upper, variables, end),
                    0,
                    null,
                    null,
                    null));
            variables = end;
        }
        if (model.rowCount() > rows) {
            int end = model.rowCount();
            int first = model.rowStart[rows];
            int last = model.rowStart[end];
            check(api.addRows(
                    handle,
                    end - rows,
                    Arrays.copyOfRange(model.rowLower, rows, end),
                    Arrays.copyOfRange(model.rowUpper, rows, end),
                    last - first,
                    Arrays.stream(model.rowStart, rows, end)
                            .map(start -> start - first)
                            .toArray(),
                    Arrays.copyOfRange(model.entryVariable, first, last),
                    Arrays.copyOfRange(model.entryValue, first, last)));
            rows = end;
        }
    }

    void setBounds(int variable, double least, double most) {
        check(api.changeColBounds(handle, variable, least, most));
    }

    void makeWhole(int[] whole) {
        integral = whole.length > 0;
        if (integral) {
            check(api.changeColsIntegralityBySet(
                    handle,
                    whole.length,
                    whole,
                    IntStream.of(whole).map(variable -> 1).toArray()));
        }
    }

    /** Offers values of some variables, which the solver tries to complete. */
    void suggest(Map<Integer, Double> start) {
        if (!start.isEmpty()) {
            check(api.setSparseSolution(
                    handle,
                    start.size(),
                    start.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    start.values().stream().mapToDouble(Double::doubleValue).toArray()));
        }
    }

    void forgetBasis() {
        check(api.clearSolver(handle));
    }

    /** From now on, the watcher hears of every run and can stop it. */
    void watch(Watcher watcher) {
        listener = (kind, message, out, in, unused) -> {
            if (kind == ON_IMPROVEMENT) {
                watcher.improved(
                        api.getCallbackDataOutItem(out, "objective_function_value")
                                .getDouble(0),
                        api.getCallbackDataOutItem(out, "mip_solution").getDoubleArray(0, variables));
            } else if (kind == ON_ITERATION) {
                in.setInt(0, watcher.poll(-Model.INFINITY) ? 1 : 0);
            } else {
                in.setInt(
                        0,
                        watcher.poll(api.getCallbackDataOutItem(out, "mip_dual_bound")
                                        .getDouble(0))
                                ? 1
                                : 0);
            }
        };
        check(api.setCallback(handle, listener, null));
        check(api.startCallback(handle, ON_IMPROVEMENT));
        check(api.startCallback(handle, ON_POLL));
        check(api.startCallback(handle, ON_ITERATION));
    }

    Solution run() {
        api.run(handle);
        Ending ending = switch (api.getModelStatus(handle)) {
            case 6, 7 -> Ending.OPTIMAL;
            case 8, 9 -> Ending.INFEASIBLE;

            // The time limit and the interrupt; the caller knows why it asked.
            case 13, 17 -> Ending.CANCELLED;
            default -> Ending.FAILED;
        };
        double[] bound = {-Model.INFINITY};
        int[] state = {0};
        if (integral && ending != Ending.FAILED) {
            api.getDoubleInfoValue(handle, "mip_dual_bound", bound);
            api.getIntInfoValue(handle, "primal_solution_status", state);
        }
        if (ending != Ending.OPTIMAL && state[0] != FEASIBLE) {
            return Solution.none(ending, -Model.INFINITY);
        }
        double[] values = new double[variables];
        check(api.getSolution(handle, values, null, null, null));
        double objective = api.getObjectiveValue(handle);
        return new Solution(ending, objective, integral ? Math.min(objective, bound[0]) : objective, values);
    }

    byte[] toMps(List<String> names) {
        for (int variable = 0; variable < variables; variable++) {
            check(api.passColName(handle, variable, names.get(variable)));
        }
        try {
            Path file = Files.createTempFile("gridhold", ".mps");
            try {
                check(api.writeModel(handle, file.toString()));
                return Files.readAllBytes(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        api.destroy(handle);
    }

    private static void check(int status) {
        if (status == ERROR) {
            throw new IllegalStateException(
                    "the solver refused the model; some figure of the input may be far too large");
        }
    }

    private static synchronized HighsLibrary library() {
        if (library == null) {
            NativeOutput.discard();
            library = HighsLibrary.load();
        }
        return library;
    }
}
