package org.gridhold.tables;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which of point and comma marks the decimals. The other may group thousands. */
public enum NumberStyle {
    /** As in 1,234.5. */
    DECIMAL_POINT('.', ','),
    /** As in 1.234,5. */
    DECIMAL_COMMA(',', '.'),
    /** Not known: a number that reads differently in the two styles is refused. */
    UNKNOWN(' ', ' ');

    private static final Pattern SPACE_IN_NUMBER = Pattern.compile("(?<=\\d)[\\p{Z}'’](?=\\d{3}(\\D|$))");

    private final char decimal;
    private final Pattern pattern;

    NumberStyle(char decimal, char grouping) {
        this.decimal = decimal;
        pattern = Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}([" + grouping + "]\\d{3})+)([" + decimal + "]\\d*)?|["
                + decimal + "]\\d+)([eE][+-]?\\d{1,3})?");
    }

    /** The style that the numbers among some cells prove, if they prove one and not the other. */
    public static NumberStyle provenBy(Stream<String> cells) {
        Set<NumberStyle> proven = EnumSet.noneOf(NumberStyle.class);
        cells.filter(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0).forEach(cell -> {
            boolean point = DECIMAL_POINT.parse(cell).isPresent();
            if (point != DECIMAL_COMMA.parse(cell).isPresent()) {
                proven.add(point ? DECIMAL_POINT : DECIMAL_COMMA);
            }
        });
        return proven.size() == 1 ? proven.iterator().next() : UNKNOWN;
    }

    /** The number that a cell holds, if it holds one. A trailing per cent sign divides by 100. */
    public OptionalDouble parse(String cell) {
        if (this == UNKNOWN) {
            OptionalDouble point = DECIMAL_POINT.parse(cell);
            OptionalDouble comma = DECIMAL_COMMA.parse(cell);
            return point.isEmpty() ? comma : comma.isEmpty() || comma.equals(point) ? point : OptionalDouble.empty();
        }
        if (cell.endsWith("%")) {
            return parse(cell.replaceFirst("\\p{Z}*%+$", "")).stream()
                    .map(value -> Units.convert(value, 0.01))
                    .findFirst();
        }
        String text = pattern.matcher(cell).matches() ? cell : plain(cell);
        if (!pattern.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(
                decimal == '.' ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** With ASCII digits and signs, and no spaces between thousands. */
    private String plain(String cell) {
        StringBuilder text = new StringBuilder();
        for (char c : cell.toCharArray()) {
            text.append(
                    Character.isDigit(c)
                            ? Character.forDigit(Character.digit(c, 10), 10)
                            : c == '−' ? '-' : c == '٫' ? decimal : c);
        }
        return SPACE_IN_NUMBER.matcher(text).replaceAll("");
    }
}
