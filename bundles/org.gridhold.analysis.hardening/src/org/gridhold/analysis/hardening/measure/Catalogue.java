package org.gridhold.analysis.hardening.measure;

import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.table.InputTable;
import org.gridhold.feeder.Feeder;

/** All the measures on offer. A portfolio is a set of indices into them. */
public final class Catalogue {
    public static final Parameter<InputTable> MEASURES = Offer.MEASURES;

    /** The portfolio of no measure. Portfolios are never changed once they are made. */
    public static final BitSet NOTHING = new BitSet();

    private final List<Measure> measures;
    private final List<Set<String>> claims;

    Catalogue(List<Measure> measures) {
        this.measures = measures;
        claims = measures.stream()
                .map(measure -> measure.claims().collect(Collectors.toSet()))
                .toList();
    }

    /**
     * Reads the catalogue of a study.
     *
     * @param layout present if the study is of feeders
     * @param annuity what a yearly cost of 1 comes to over the life of the measures
     */
    public static Catalogue of(AnalysisInput input, Optional<Feeder> layout, double annuity) {
        return new Catalogue(new CatalogueReader(input, layout).read(annuity));
    }

    public int size() {
        return measures.size();
    }

    public Measure get(int measure) {
        return measures.get(measure);
    }

    public Stream<Measure> of(BitSet portfolio) {
        return portfolio.stream().mapToObj(measures::get);
    }

    /** The measures of which something holds. */
    public BitSet where(Predicate<Measure> test) {
        return with(
                NOTHING,
                IntStream.range(0, size())
                        .filter(measure -> test.test(get(measure)))
                        .toArray());
    }

    public double cost(BitSet portfolio) {
        return of(portfolio).mapToDouble(Measure::cost).sum();
    }

    public boolean areAlternatives(int one, int other) {
        return one != other && !Collections.disjoint(claims.get(one), claims.get(other));
    }

    /** Whether none of its measures is an alternative to another. */
    public boolean isConsistent(BitSet portfolio) {
        Set<String> taken = new HashSet<>();
        return portfolio.stream()
                .allMatch(measure -> claims.get(measure).stream().allMatch(taken::add));
    }

    public static BitSet with(BitSet portfolio, int... more) {
        BitSet larger = (BitSet) portfolio.clone();
        IntStream.of(more).forEach(larger::set);
        return larger;
    }

    public static BitSet without(BitSet portfolio, int... fewer) {
        BitSet smaller = (BitSet) portfolio.clone();
        IntStream.of(fewer).forEach(smaller::clear);
        return smaller;
    }

    public static BitSet union(Collection<BitSet> portfolios) {
        BitSet all = new BitSet();
        portfolios.forEach(all::or);
        return all;
    }

    /** A portfolio without each of its measures in turn. */
    public static List<BitSet> eachLeftOut(BitSet portfolio) {
        return portfolio.stream()
                .mapToObj(measure -> without(portfolio, measure))
                .toList();
    }
}
