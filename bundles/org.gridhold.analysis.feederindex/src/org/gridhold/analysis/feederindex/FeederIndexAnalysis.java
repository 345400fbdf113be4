package org.gridhold.analysis.feederindex;

import java.util.List;
import java.util.stream.Stream;
import org.gridhold.analysis.feederindex.Reach.Form;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.storm.exposure.Vulnerability;

/** Scores a radial feeder against one storm and flood (Saberi, Falaghi and Esmaeeli), beside the load that it can expect to lose. */
public final class FeederIndexAnalysis implements Analysis {
    static final Parameter<Form> FORM = Parameter.choice("path_form", "Path form", Form.CLIPPED)
            .withHelp(
                    "A path's chance of survival: 1 less the sum of its sections' probabilities, kept above 0; the same as published, which can be negative; or the exact product.");
    static final Parameter<Integer> TRIALS = Parameter.whole("trials", "Trials", Bounds.between(2, 1e7))
            .withDefault(10_000)
            .withHelp("For the load that several generators save. With one or none, nothing is sampled.");
    static final Parameter<Long> SEED = Parameter.seed();

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        Vulnerability.PARAMETERS,
                        List.<Parameter<?>>of(FORM),
                        IndexCase.PARAMETERS,
                        List.<Parameter<?>>of(TRIALS, SEED))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Computation prepare(AnalysisInput input) throws InputException {
        IndexCase study = IndexCase.of(input.grid(), input.parameters(), input.problems());
        return context -> new IndexRun(study, input.parameters(), context).run();
    }
}
