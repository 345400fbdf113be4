package org.gridhold.formats.opendss.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/** Works out a number, which OpenDSS lets a script write in reverse Polish notation. Angles are in degrees. */
final class ReversePolish {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private static final Map<String, DoubleBinaryOperator> BINARY = Map.of(
            "+", (a, b) -> a + b,
            "-", (a, b) -> a - b,
            "*", (a, b) -> a * b,
            "/", (a, b) -> a / b,
            "^", Math::pow,
            "atan2", (a, b) -> Math.toDegrees(Math.atan2(a, b)));

    private static final Map<String, DoubleUnaryOperator> UNARY = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("sqr", x -> x * x),
            Map.entry("inv", x -> 1 / x),
            Map.entry("ln", Math::log),
            Map.entry("exp", Math::exp),
            Map.entry("log10", Math::log10),
            Map.entry("sin", x -> Math.sin(Math.toRadians(x))),
            Map.entry("cos", x -> Math.cos(Math.toRadians(x))),
            Map.entry("tan", x -> Math.tan(Math.toRadians(x))),
            Map.entry("asin", x -> Math.toDegrees(Math.asin(x))),
            Map.entry("acos", x -> Math.toDegrees(Math.acos(x))),
            Map.entry("atan", x -> Math.toDegrees(Math.atan(x))));

    private ReversePolish() {}

    /** The value, or NaN if the text does not come to one finite number. */
    static double evaluate(String text) {
        if (NUMBER.matcher(text).matches()) {
            double plain = Double.parseDouble(text);
            return Double.isFinite(plain) ? plain : Double.NaN;
        }
        Deque<Double> stack = new ArrayDeque<>();
        for (String item : Word.items(text.toLowerCase(Locale.ROOT))) {
            if (NUMBER.matcher(item).matches()) {
                stack.push(Double.parseDouble(item));
            } else if (item.equals("pi")) {
                stack.push(Math.PI);
            } else if (UNARY.containsKey(item) && !stack.isEmpty()) {
                stack.push(UNARY.get(item).applyAsDouble(stack.pop()));
            } else if (stack.size() >= 2 && item.equals("swap")) {
                List.of(stack.pop(), stack.pop()).forEach(stack::push);
            } else if (stack.size() >= 2 && BINARY.containsKey(item)) {
                double last = stack.pop();
                stack.push(BINARY.get(item).applyAsDouble(stack.pop(), last));
            } else {
                return Double.NaN;
            }
        }
        return stack.size() == 1 && Double.isFinite(stack.peek()) ? stack.pop() : Double.NaN;
    }
}
