package org.gridhold.api.parameter;

import java.nio.file.Path;
import java.util.List;
import java.util.SequencedMap;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardTemplate;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputTable;

/**
 * The kinds of value that a parameter can take.
 *
 * @param <T> the Java type of the value
 */
public sealed interface ParameterType<T> {
    /** Whether {@code KEY.type} chooses a contribution, whose own parameters follow under {@code KEY.}. */
    default boolean choosesContribution() {
        return this instanceof HazardChoice || this instanceof HazardTemplateChoice || this instanceof ExtensionChoice;
    }

    /** A number. */
    record Real(Bounds bounds) implements ParameterType<Double> {}

    /** A whole number. */
    record Whole(Bounds bounds) implements ParameterType<Integer> {}

    /** The seed of random numbers: any whole number of 64 bits. */
    record Seed() implements ParameterType<Long> {}

    /** True or false. */
    record Flag() implements ParameterType<Boolean> {}

    /** Free text. */
    record Text() implements ParameterType<String> {}

    /** One of a few values, each under the word that a study uses for it. */
    record Choice<T>(SequencedMap<String, T> options) implements ParameterType<T> {}

    /** A list of numbers. */
    record RealList(Bounds bounds) implements ParameterType<List<Double>> {}

    /** A list of ids or other words. */
    record TextList() implements ParameterType<List<String>> {}

    /** A table, as a file or inline. If it is {@code open}, columns beyond the declared ones carry data too. */
    record Tabular(List<InputColumn<?>> columns, boolean open) implements ParameterType<InputTable> {}

    /** A file or folder that exists, which the analysis reads itself. */
    record InputFile() implements ParameterType<Path> {}

    /** A hazard: {@code KEY.type} chooses the contribution, and its own parameters follow under {@code KEY.}. */
    record HazardChoice(String defaultId) implements ParameterType<HazardField> {}

    /** A hazard that is chosen and set in the same way, and from which the analysis makes its events. */
    record HazardTemplateChoice(String defaultId) implements ParameterType<HazardTemplate> {}

    /** A contribution to an extension point, such as an operating policy. It is chosen and set as a hazard is. */
    record ExtensionChoice<C extends Configurable>(String point, Class<C> type, String defaultId)
            implements ParameterType<Configured<C>> {}
}
