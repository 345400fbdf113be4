package org.gridhold.formats.matpower;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A value of the little MATLAB that case files use. */
sealed interface Datum {
    /** Numbers; a scalar has one row of one. {@code lines} tells where each row stands in the file. */
    record Matrix(double[][] rows, int[] lines) implements Datum {
        static Matrix of(double value, int line) {
            return new Matrix(new double[][] {{value}}, new int[] {line});
        }

        int height() {
            return rows.length;
        }

        int width() {
            return rows.length == 0 ? 0 : rows[0].length;
        }

        boolean isScalar() {
            return height() == 1 && width() == 1;
        }

        double[] flat() {
            return Stream.of(rows).flatMapToDouble(DoubleStream::of).toArray();
        }

        Matrix map(DoubleUnaryOperator function) {
            return new Matrix(
                    Stream.of(rows)
                            .map(row -> DoubleStream.of(row).map(function).toArray())
                            .toArray(double[][]::new),
                    lines);
        }
    }

    /** A string. */
    record Text(String text) implements Datum {}

    /** A cell array, flattened to text. */
    record Cells(List<String> texts) implements Datum {}
}
