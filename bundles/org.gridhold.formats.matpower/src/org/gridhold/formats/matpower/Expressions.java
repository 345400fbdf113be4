package org.gridhold.formats.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.formats.matpower.Datum.Matrix;
import org.gridhold.formats.matpower.Lexer.Kind;
import org.gridhold.formats.matpower.Lexer.Token;

/** Evaluates expressions as MATLAB would, or refuses them. */
final class Expressions {
    private static final int MAX_DEPTH = 50;
    private static final long MAX_CELLS = 20_000_000;
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
            Map.of("sqrt", Math::sqrt, "sin", Math::sin, "cos", Math::cos, "acos", Math::acos);
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi",
            Math.PI,
            "Inf",
            Double.POSITIVE_INFINITY,
            "inf",
            Double.POSITIVE_INFINITY,
            "NaN",
            Double.NaN,
            "nan",
            Double.NaN);

    /** Rows and columns, from 0. */
    record Slice(int[] rows, int[] columns) {}

    private final Tokens tokens;
    private final Map<String, Datum> variables;
    private boolean inBrackets;
    private int depth;
    private int end = -1;

    Expressions(Tokens tokens, Map<String, Datum> variables) {
        this.tokens = tokens;
        this.variables = variables;
    }

    Datum expression() throws InputException {
        Datum first = sum();
        if (!tokens.accept(":")) {
            return first;
        }
        double from = scalar(first);
        double count = Math.max(0, Math.floor(scalar(sum()) - from) + 1);
        requireSize(count);
        return new Matrix(
                new double[][] {
                    IntStream.range(0, (int) count).mapToDouble(i -> from + i).toArray()
                },
                new int[] {tokens.peek().line()});
    }

    /** The indices after an opening parenthesis, up to and with the closing one. */
    Slice slice(Matrix of) throws InputException {
        int[] rows = index(of.height());
        tokens.expect(",");
        int[] columns = index(of.width());
        tokens.expect(")");
        requireSize((double) rows.length * columns.length);
        return new Slice(rows, columns);
    }

    Matrix numbers(Datum datum) throws InputException {
        if (datum instanceof Matrix matrix) {
            return matrix;
        }
        throw tokens.unsupported("there is text where a number belongs");
    }

    private Datum sum() throws InputException {
        Datum left = product();
        // In brackets, "1 -2" is two numbers, while "1 - 2" and "1-2" are one.
        while (isSign(tokens.peek())
                && !(inBrackets
                        && tokens.peek().spaced()
                        && !tokens.peekSecond().spaced())) {
            left = apply(tokens.take().text(), left, product());
        }
        return left;
    }

    private Datum product() throws InputException {
        Datum left = signed(true);
        while (tokens.peek().is("*")
                || tokens.peek().is("/")
                || tokens.peek().is(".*")
                || tokens.peek().is("./")) {
            left = apply(tokens.take().text(), left, signed(true));
        }
        return left;
    }

    /** A power binds tighter than a sign, and from the left. */
    private Datum signed(boolean withPowers) throws InputException {
        boolean negative = false;
        while (isSign(tokens.peek())) {
            negative ^= tokens.take().is("-");
        }
        Datum value = primary();
        while (withPowers && (tokens.peek().is("^") || tokens.peek().is(".^"))) {
            value = apply(tokens.take().text(), value, signed(false));
        }
        return negative ? numbers(value).map(number -> -number) : value;
    }

    private Datum primary() throws InputException {
        Token token = tokens.peek();
        if (token.kind() == Kind.NUMBER) {
            return Matrix.of(Double.parseDouble(tokens.take().text()), token.line());
        }
        if (token.kind() == Kind.TEXT) {
            return new Datum.Text(tokens.take().text());
        }
        boolean outer = inBrackets;
        if (++depth > MAX_DEPTH) {
            throw tokens.unsupported("brackets are nested more than " + MAX_DEPTH + " deep");
        }
        try {
            inBrackets = token.is("[") || token.is("{");
            if (tokens.accept("(")) {
                Datum inner = expression();
                tokens.expect(")");
                return inner;
            }
            return tokens.accept("[") ? matrix(token) : tokens.accept("{") ? cells(token) : named(outer);
        } finally {
            inBrackets = outer;
            depth--;
        }
    }

    private Datum named(boolean inList) throws InputException {
        int line = tokens.peek().line();
        String name = tokens.name();
        boolean called = !(inList && tokens.peek().spaced()) && tokens.accept("(");
        Datum variable = variables.get(name);
        if (variable != null && called) {
            Matrix of = numbers(variable);
            Slice slice = slice(of);
            return new Matrix(
                    IntStream.of(slice.rows())
                            .mapToObj(row -> IntStream.of(slice.columns())
                                    .mapToDouble(column -> of.rows()[row][column])
                                    .toArray())
                            .toArray(double[][]::new),
                    IntStream.of(slice.rows()).map(row -> of.lines()[row]).toArray());
        }
        if (variable != null) {
            return variable;
        }
        if (called && FUNCTIONS.containsKey(name)) {
            Matrix result = numbers(expression()).map(FUNCTIONS.get(name));
            tokens.expect(")");
            return real(result, name);
        }
        if (!called && (CONSTANTS.containsKey(name) || name.equals("end") && end >= 0)) {
            return Matrix.of(CONSTANTS.getOrDefault(name, (double) end), line);
        }
        throw tokens.unsupported("'" + name + "' is not known");
    }

    private Matrix matrix(Token opening) throws InputException {
        List<double[]> rows = new ArrayList<>();
        IntStream.Builder lines = IntStream.builder();
        while (!closes(opening, "]")) {
            int line = tokens.peek().line();
            double[] row = row(opening);
            if (!rows.isEmpty() && row.length != rows.getFirst().length) {
                throw tokens.error(
                        line,
                        "this row has " + row.length + " values, and the table's first has " + rows.getFirst().length,
                        "Complete the row; the file may be cut off or damaged.");
            }
            rows.add(row);
            lines.add(line);
            requireSize((double) rows.size() * row.length);
        }
        return new Matrix(rows.toArray(double[][]::new), lines.build().toArray());
    }

    private double[] row(Token opening) throws InputException {
        DoubleStream.Builder row = DoubleStream.builder();
        long count = 0;
        while (!tokens.peek().is(";") && !tokens.peek().is("]") && tokens.peek().kind() != Kind.LINE_END) {
            requireMore(opening);
            Matrix item = numbers(expression());
            if (item.height() != 1) {
                throw tokens.unsupported("tables are joined");
            }
            count += item.width();
            requireSize(count);
            for (double value : item.rows()[0]) {
                row.add(value);
            }
            // "1.2.3" and "5x" are damage, not two values.
            if (!tokens.accept(",")
                    && !tokens.peek().spaced()
                    && (tokens.peek().kind() == Kind.NUMBER || tokens.peek().kind() == Kind.NAME)) {
                throw tokens.unexpected();
            }
        }
        return row.build().toArray();
    }

    private Datum cells(Token opening) throws InputException {
        List<String> texts = new ArrayList<>();
        while (!closes(opening, "}")) {
            Datum item = expression();
            texts.add(item instanceof Datum.Text text ? text.text().strip() : Numbers.exact(scalar(item)));
            tokens.accept(",");
        }
        return new Datum.Cells(texts);
    }

    /** Skips to the next row, and takes the closing bracket if that is what follows. */
    private boolean closes(Token opening, String closing) throws InputException {
        while (tokens.peek().is(";") || tokens.peek().kind() == Kind.LINE_END) {
            tokens.take();
        }
        requireMore(opening);
        return tokens.accept(closing);
    }

    private void requireMore(Token opening) throws InputException {
        if (tokens.peek().kind() == Kind.END) {
            throw tokens.error(
                    opening.line(),
                    "the table that starts here is never closed; the file may be cut off",
                    "Copy or download it again.");
        }
    }

    private int[] index(int size) throws InputException {
        if (tokens.accept(":")) {
            return IntStream.range(0, size).toArray();
        }
        int outerEnd = end;
        end = size;
        double[] indices = numbers(expression()).flat();
        end = outerEnd;
        for (double index : indices) {
            if (index != (int) index || index < 1 || index > size) {
                throw tokens.unsupported("the index " + Numbers.exact(index) + " is not from 1 to " + size);
            }
        }
        return DoubleStream.of(indices).mapToInt(index -> (int) index - 1).toArray();
    }

    private Matrix apply(String operator, Datum leftDatum, Datum rightDatum) throws InputException {
        Matrix left = numbers(leftDatum);
        Matrix right = numbers(rightDatum);
        boolean byElement = switch (operator) {
            case "*" -> left.isScalar() || right.isScalar();
            case "/" -> right.isScalar();
            case "^" -> left.isScalar() && right.isScalar();
            default ->
                left.isScalar() || right.isScalar() || left.height() == right.height() && left.width() == right.width();
        };
        if (!byElement) {
            throw tokens.unsupported("'" + operator + "' is used on tables of these sizes, which is matrix algebra");
        }
        DoubleBinaryOperator function = switch (operator.charAt(operator.length() - 1)) {
            case '+' -> (a, b) -> a + b;
            case '-' -> (a, b) -> a - b;
            case '*' -> (a, b) -> a * b;
            case '/' -> (a, b) -> a / b;
            default -> Math::pow;
        };
        Matrix shape = left.isScalar() ? right : left;
        double[][] rows = new double[shape.height()][shape.width()];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                rows[i][j] = function.applyAsDouble(
                        left.isScalar() ? left.rows()[0][0] : left.rows()[i][j],
                        right.isScalar() ? right.rows()[0][0] : right.rows()[i][j]);
            }
        }
        return real(new Matrix(rows, shape.lines()), operator);
    }

    private Matrix real(Matrix result, String operation) throws InputException {
        if (DoubleStream.of(result.flat()).anyMatch(Double::isNaN)) {
            throw tokens.unsupported("'" + operation + "' gives no real number");
        }
        return result;
    }

    private double scalar(Datum datum) throws InputException {
        if (!numbers(datum).isScalar()) {
            throw tokens.unsupported("there is a table where one number belongs");
        }
        return numbers(datum).rows()[0][0];
    }

    private void requireSize(double cells) throws InputException {
        if (!(cells <= MAX_CELLS)) {
            throw tokens.error(
                    tokens.peek().line(),
                    "a table has more than the limit of " + MAX_CELLS + " values",
                    "Check the statement.");
        }
    }

    private static boolean isSign(Token token) {
        return token.is("+") || token.is("-");
    }
}
