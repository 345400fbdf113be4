package org.gridhold.network.opf;

import java.nio.Buffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.Shedding;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.SolutionStatus;
import org.gridhold.network.ac.AcCheck;
import org.gridhold.network.ac.OperatingPoint;
import org.gridhold.network.ac.Subgrid;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.network.dc.DcShedding;

/**
 * Least load shedding under the AC equations. Each island goes through these stages until it has an answer that passes
 * {@link AcCheck}: a power flow near the last state's, the optimiser, its restarts, and the optimiser with shunts and
 * charging switched out. On a large grid, what must be switched out is first sought in the {@link DamagedArea}. An island with no such answer counts with its DC shedding.
 */
public final class AcShedding implements SheddingSolver {
    private static final int SWITCHING_ROUNDS = 6;
    /** The share of each load that is shed at the start of each attempt. */
    private static final double[] FIRST_SHED = {0.1, 0.9, 0.5};

    /** Makes solvers for a network. */
    public record Solvers(DcNetwork dc) implements SheddingSolver.Factory {
        @Override
        public AcShedding newSolver() {
            return new AcShedding(dc);
        }
    }

    /**
     * How an island with generation ended. Islands that DC links tie count as one.
     *
     * @param diagnosis why it has no solution as given, if it has none
     */
    public record Verdict(Subgrid grid, SolutionStatus status, Optional<InfeasibilityDiagnosis> diagnosis) {}

    private final Network network;
    private final Subgrids subgrids;
    private final DcShedding estimate;
    private final double[] tierWeights;
    private OperatingPoint point;
    private SequencedMap<List<Buffer>, Verdict> verdicts;
    private AngleFrames frames;
    private boolean anchored;
    private AngleFrames anchorFrames;
    private OperatingPoint anchorPoint;
    private SequencedMap<List<Buffer>, Verdict> anchorVerdicts = new LinkedHashMap<>();

    private AcShedding(DcNetwork dc) {
        network = dc.network();
        subgrids = new Subgrids(network, dc.topology());
        estimate = dc.newSolver();
        tierWeights = network.loads().tierWeights();
        anchorPoint = OperatingPoint.of(network);
        anchorFrames = new AngleFrames(network);
        reset();
    }

    @Override
    public void reset() {
        point = anchorPoint.copy();
        frames = new AngleFrames(anchorFrames);
        verdicts = anchorVerdicts;
    }

    @Override
    public void anchor(GridState state, BooleanSupplier cancelled) {
        if (anchored) {
            return;
        }
        reset();
        solve(state, cancelled);
        anchored = true;
        anchorPoint = point.copy();
        anchorFrames = frames;
        anchorVerdicts = verdicts;
    }

    @Override
    public Shedding solve(GridState state) {
        return solve(state, () -> false);
    }

    @Override
    public Shedding solve(GridState state, BooleanSupplier cancelled) {
        SequencedMap<List<Buffer>, Verdict> found = new LinkedHashMap<>();
        SolutionStatus status = SolutionStatus.AC_FLOW;
        for (Subgrids.Piece piece : subgrids.of(state)) {
            if (piece.dark()) {
                point.darken(piece.grid());
                continue;
            }
            List<Buffer> key = piece.grid().key();
            Verdict verdict =
                    verdicts.containsKey(key) ? verdicts.get(key) : solveInStages(piece.grid(), state, cancelled);
            found.put(key, verdict);
            status = verdict.status.compareTo(status) > 0 ? verdict.status : status;
        }
        verdicts = found;

        double[] shedMw = new double[network.loads().count()];
        double totalMw = 0;
        for (int load = 0; load < shedMw.length; load++) {
            shedMw[load] = Math.max(0, state.demandMw(load)) * (1 - point.loadShare()[load]);
            totalMw += shedMw[load];
        }
        return new Shedding(totalMw, shedMw, status);
    }

    /** The voltages and the dispatch of the last state. */
    public OperatingPoint point() {
        return point.copy();
    }

    /** The islands of the last state. */
    public List<Verdict> verdicts() {
        return List.copyOf(verdicts.values());
    }

    private Verdict solveInStages(Subgrid grid, GridState state, BooleanSupplier cancelled) {
        point.out().restore(grid);
        boolean warm = frames.join(grid, point);
        frames.solved(grid);
        Optional<OperatingPoint> served = warm ? new ServingFlow(grid).from(point) : Optional.empty();
        if (served.isPresent()) {
            point = served.get();
            return new Verdict(grid, SolutionStatus.AC_FLOW, Optional.empty());
        }
        Optional<InfeasibilityDiagnosis> local =
                DamagedArea.of(grid, state).flatMap(area -> switchOutWithin(area, cancelled));
        Attempt<LeastShedding> first = optimise(grid, warm, local.isPresent() ? 1 : 2, cancelled);
        if (first.isSolved() && local.isEmpty()) {
            return new Verdict(
                    grid, first.number() == 0 ? SolutionStatus.AC : SolutionStatus.AC_RESTARTED, Optional.empty());
        }
        InfeasibilityDiagnosis diagnosis = local.orElseGet(() -> InfeasibilityDiagnosis.of(first));
        Attempt<LeastShedding> attempt = first;
        for (int round = 0; round <= SWITCHING_ROUNDS && !attempt.isSolved(); round++) {
            boolean gently = round < SWITCHING_ROUNDS && ShuntSwitching.some(attempt, point.out(), 1 << round);
            if (!gently && !ShuntSwitching.all(attempt, point.out())) {
                break;
            }
            attempt = optimise(grid, false, gently ? 1 : 2, cancelled);
        }
        if (attempt.isSolved()) {
            return new Verdict(grid, SolutionStatus.AC_SWITCHED, Optional.of(diagnosis));
        }
        return new Verdict(
                grid,
                fallBack(grid, state),
                Optional.of(
                        attempt.ending() == InteriorPoint.Ending.INFEASIBLE
                                ? InfeasibilityDiagnosis.of(attempt)
                                : diagnosis));
    }

    /** Switches out what the area cannot do with, and says why, if there is any such thing. */
    private Optional<InfeasibilityDiagnosis> switchOutWithin(DamagedArea area, BooleanSupplier cancelled) {
        Optional<InfeasibilityDiagnosis> diagnosis = Optional.empty();
        for (int round = 0; round < SWITCHING_ROUNDS; round++) {
            Attempt<LeastShedding> attempt = Attempt.best(
                    number -> new LeastShedding(area.grid(), point.out(), tierWeights, FIRST_SHED[number])
                            .withInjections(area.boundaryMva()),
                    solved -> true,
                    round == 0 ? 2 : 1,
                    cancelled);
            if (attempt.ending() != InteriorPoint.Ending.INFEASIBLE
                    || !ShuntSwitching.some(attempt, point.out(), 1 << round)) {
                break;
            }
            diagnosis = diagnosis.or(() -> Optional.of(InfeasibilityDiagnosis.of(attempt)));
        }
        return diagnosis;
    }

    private Attempt<LeastShedding> optimise(Subgrid grid, boolean warm, int infeasibleRuns, BooleanSupplier cancelled) {
        return Attempt.best(
                number -> {
                    LeastShedding problem = new LeastShedding(grid, point.out(), tierWeights, FIRST_SHED[number]);
                    if (warm && number == 0) {
                        problem.startFrom(point);
                    }
                    return problem;
                },
                attempt -> {
                    attempt.problem().write(attempt.run().x, point);
                    return AcCheck.passes(grid, point);
                },
                infeasibleRuns,
                cancelled);
    }

    private SolutionStatus fallBack(Subgrid grid, GridState state) {
        point.out().restore(grid);
        point.darken(grid);
        estimate.reset();
        DcShedding.Dispatch dc = estimate.dispatch(state);
        for (int load : grid.loads) {
            point.loadShare()[load] = dc.schedule().loadShare()[load];
        }
        IntStream.of(grid.links)
                .forEach(link -> point.linkShare()[link] = dc.schedule().linkShare()[link]);
        return dc.shedding().status().isLowerEstimate() ? dc.shedding().status() : SolutionStatus.DC_ESTIMATE;
    }
}
