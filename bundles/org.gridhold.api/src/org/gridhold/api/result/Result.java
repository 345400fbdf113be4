package org.gridhold.api.result;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a study gave.
 *
 * @param analysis the id of the analysis
 * @param title the study's title
 * @param description what the study is about, or the empty string
 * @param credits whom the grid's data is owed to
 * @param baseName what to call the base run beside its variants
 * @param base the base run
 * @param variants the variants and sweep points
 * @param map the grid's shape, for the overlays
 * @param provenance how it was made
 */
public record Result(
        String analysis,
        String title,
        String description,
        List<String> credits,
        String baseName,
        Outcome base,
        List<Variant> variants,
        NetworkMap map,
        Provenance provenance) {
    /** Copies the lists. */
    public Result {
        credits = List.copyOf(credits);
        variants = List.copyOf(variants);
    }

    /** The worst status of all the runs, except that a study with a failed run and a good one is partial. */
    public Status status() {
        List<Status> all = Stream.concat(Stream.of(base), variants.stream().map(Variant::outcome))
                .map(Outcome::status)
                .toList();
        Status worst = Collections.max(all);
        return worst == Status.FAILED && Collections.min(all) != Status.FAILED ? Status.PARTIAL : worst;
    }
}
