package org.gridhold.network.imports;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.model.Asset;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;

/** Finds limits such as 9999, which programs write where they have no value. */
final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("9{3,}(\\.9+)?|9900|10{4,}");

    private Placeholders() {}

    static void report(Grid grid, Place file, Problems problems) {
        List<Generator> units =
                grid.getGenerators().stream().filter(Generator::isInService).toList();
        find(units, unit -> is(unit.getMaxMw()) || is(unit.getMinMw()))
                .ifPresent(found -> problems.add(found.problem(
                        Problem.Severity.WARNING,
                        file,
                        "the capacity is not given for %s: a limit of the active power is a placeholder such as 9999 MW, so studies may find too little load shed",
                        "Give max_mw and min_mw in a table of generators, as a later source.")));
        find(grid.getBranches(), branch -> branch.isInService() && is(branch.getRatingMva()))
                .ifPresent(found -> problems.add(found.problem(
                        Problem.Severity.WARNING,
                        file,
                        "the rating is not given for %s: it is a placeholder such as 9999 MVA, so studies may find too few overloads",
                        "Give rating_mva in a table of branches, as a later source.")));
        find(units, unit -> is(unit.getMaxMvar()) || is(unit.getMinMvar()))
                .ifPresent(found -> problems.add(found.problem(
                        Problem.Severity.ASSUMED,
                        file,
                        "the reactive power of %s is practically unlimited, since a limit is a placeholder such as 9999 Mvar",
                        "")));
    }

    private record Found(List<? extends Asset> assets, int among) {
        Problem problem(Problem.Severity severity, Place file, String message, String remedy) {
            List<AssetRef> refs = assets.stream().map(AssetRef::of).toList();
            String names = Problems.few(assets.stream()
                    .map(asset -> asset.getId() + (asset.getName() == null ? "" : " " + asset.getName()))
                    .toList());
            String which = assets.size() + " of " + among + " "
                    + refs.getFirst().family().pluralNoun() + " (" + names + ")";
            return new Problem(severity, file, refs, message.replace("%s", which), remedy);
        }
    }

    private static <A extends Asset> Optional<Found> find(List<A> assets, Predicate<A> test) {
        return Optional.of(new Found(assets.stream().filter(test).toList(), assets.size()))
                .filter(found -> !found.assets().isEmpty());
    }

    private static boolean is(Double limit) {
        return limit != null
                && Math.abs(limit) >= 999
                && PLACEHOLDER.matcher(Numbers.exact(Math.abs(limit))).matches();
    }
}
