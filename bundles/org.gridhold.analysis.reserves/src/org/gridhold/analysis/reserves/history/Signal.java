package org.gridhold.analysis.reserves.history;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridhold.analysis.reserves.distribution.Factor;
import org.gridhold.tables.Names;

/** One of the six series of a history, and the words by which operators head it. */
record Signal(Factor factor, boolean forecast) {
    static final List<Signal> ALL = Stream.of(Factor.values())
            .flatMap(factor -> Stream.of(new Signal(factor, true), new Signal(factor, false)))
            .toList();

    private static final Map<Factor, Pattern> FACTOR_WORDS = Map.of(
            Factor.LOAD, Pattern.compile("load|demand|consum|consomm|verbrauch|netzlast"),
            Factor.WIND, Pattern.compile("wind|[eé]olien"),
            Factor.PV, Pattern.compile("(^|_)pv(_|$)|solar|solaire|photovolta"));
    private static final Pattern FORECAST_WORDS = Pattern.compile("forecast|ahead|intraday|pr[eé]vision|prognos");
    private static final Pattern ACTUAL_WORDS = Pattern.compile("actual|measured|reali[sz]|hochrechnung");

    /** Words of columns that are neither for certain, such as ENTSO-E's "Current", which is its latest forecast. */
    private static final Pattern DOUBTFUL_WORDS = Pattern.compile(
            "(^|_)(current(?!_(demand|load))|latest|recent|schedul|plan(ned)?(_|$)|expect|predict|projec|fcst|capacity|installed|error|p\\d\\d(_|$))");

    String key() {
        return factor.key() + (forecast ? "_forecast" : "_actual");
    }

    /** Whether a column is this series. What its header does not say, its file's name may. */
    boolean isNamedBy(String header, String file) {
        String words = Names.normalise(header);
        String fileWords = Names.normalise(file);
        String ofFactor = FACTOR_WORDS.values().stream()
                        .anyMatch(pattern -> pattern.matcher(words).find())
                ? words
                : fileWords;
        String ofKind = FORECAST_WORDS.matcher(words).find()
                        || ACTUAL_WORDS.matcher(words).find()
                ? words
                : fileWords;
        if (!forecast
                && DOUBTFUL_WORDS.matcher(words).find()
                && !ACTUAL_WORDS.matcher(words).find()) {
            return false;
        }
        // "Photovoltaik und Wind" is neither.
        return FACTOR_WORDS.entrySet().stream()
                        .allMatch(entry -> entry.getValue().matcher(ofFactor).find() == (entry.getKey() == factor))
                && FORECAST_WORDS.matcher(ofKind).find() == forecast;
    }

    @Override
    public String toString() {
        return key().replace('_', ' ');
    }
}
