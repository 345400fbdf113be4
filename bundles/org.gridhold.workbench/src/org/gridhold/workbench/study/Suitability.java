package org.gridhold.workbench.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.network.topology.DisjointSets;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.study.file.Study;
import org.gridhold.study.registry.Contribution;
import org.gridhold.workbench.Messages;

/**
 * Whether an analysis suits a grid. It does if whatever a new study of it lacks can be given in the study's form.
 *
 * @param obstacle why it does not, in sentences
 * @param isForOtherGrids whether the obstacle is the kind of grid, and not data that could be added to it
 */
public record Suitability(Contribution<Analysis> analysis, Optional<String> obstacle, boolean isForOtherGrids) {
    /**
     * Judges analyses, which may take long. Those that suit come first, and among them those that are made for this kind
     * of grid. Otherwise they keep their order.
     */
    public static List<Suitability> of(List<Contribution<Analysis>> analyses, Path file, BooleanSupplier cancelled)
            throws InputException {
        LoadedGrid grid = GridSources.load(List.of(file));
        List<Suitability> all = new ArrayList<>();
        for (Contribution<Analysis> analysis : analyses) {
            Optional<String> obstacle = analysis.needs().stream()
                    .flatMap(need -> unmet(need, grid.grid()).stream())
                    .findFirst();
            all.add(new Suitability(
                    analysis, obstacle.or(() -> firstError(analysis, file, grid, cancelled)), obstacle.isPresent()));
        }
        all.sort(Comparator.comparing((Suitability own) -> own.obstacle().isPresent())
                .thenComparing(Suitability::isForOtherGrids)
                .thenComparing(own -> own.analysis().needs().isEmpty()));
        return all;
    }

    private static Optional<String> unmet(String need, Grid grid) {
        if (need.equals("radial") && isMeshed(grid)) {
            return Optional.of("It is for radial feeders, and the branches of this grid form loops.");
        }
        return need.equals("service-areas") && grid.getServiceAreas().isEmpty()
                ? Optional.of("It needs service areas with their customers, and this grid has none.")
                : Optional.empty();
    }

    private static Optional<String> firstError(
            Contribution<Analysis> analysis, Path file, LoadedGrid grid, BooleanSupplier cancelled) {
        Findings findings;
        try {
            findings = Findings.check(Study.of(analysis.id(), List.of(file)), (sources, options) -> grid, cancelled);
        } catch (InputException e) {
            findings = Findings.of(e);
        }
        return findings.all().stream()
                .filter(finding -> finding.stopsRun() && !finding.isRequest())
                .findFirst()
                .map(finding -> Messages.text(finding.advice()));
    }

    /** Parallel branches are left to the analysis to judge. */
    private static boolean isMeshed(Grid grid) {
        DisjointSets<Bus> islands = new DisjointSets<>();
        Set<Set<Bus>> joined = new HashSet<>();
        for (Branch branch : grid.getBranches()) {
            if (branch.isInService()
                    && joined.add(new HashSet<>(List.of(branch.getFrom(), branch.getTo())))
                    && !islands.join(branch.getFrom(), branch.getTo())) {
                return true;
            }
        }
        return false;
    }
}
