package org.gridhold.presentation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Column;
import org.gridhold.api.result.Indicator;

/** Writes numbers for people. Files hold the unrounded values. */
public final class NumberText {
    /** Stands for a value that is not defined. */
    public static final String UNDEFINED = "–";

    private NumberText() {}

    /** Four significant digits, with all those before the point, and commas between thousands. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return UNDEFINED;
        }
        if (Math.abs(value) >= 1000) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        return value != 0 && Math.abs(value) < 1e-4 ? String.format(Locale.ROOT, "%.2e", value) : Numbers.brief(value);
    }

    /** An indicator's value, to the digits that its standard error leaves some meaning. */
    public static String value(Indicator indicator) {
        return toError(indicator.value(), indicator.standardError());
    }

    /** As in "± 0.12"; empty if the indicator was not sampled. */
    public static String error(Indicator indicator) {
        return indicator.standardError() > 0
                ? "± " + toError(indicator.standardError(), indicator.standardError())
                : "";
    }

    /** Value, error and unit. */
    public static String full(Indicator indicator) {
        return Stream.of(value(indicator), error(indicator), Double.isFinite(indicator.value()) ? indicator.unit() : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** A cell of a table. */
    public static String cell(Column column, int row) {
        return switch (column) {
            case Column.Text text -> text.values().get(row);
            case Column.Numeric numeric -> of(numeric.values()[row]);
        };
    }

    /** A column's label with its unit. */
    public static String heading(Column column) {
        return column instanceof Column.Numeric numeric ? titled(column.label(), numeric.unit()) : column.label();
    }

    /** A title with a unit, if there is one. */
    public static String titled(String title, String unit) {
        return unit.isEmpty() ? title : title + " (" + unit + ")";
    }

    private static String toError(double value, double error) {
        if (!Double.isFinite(value) || !(error > 1e-6) || Double.isInfinite(error)) {
            return of(value);
        }
        int decimals = 1 - (int) Math.floor(Math.log10(error));
        return String.format(
                Locale.ROOT,
                "%,." + Math.max(0, decimals) + "f",
                BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
    }
}
