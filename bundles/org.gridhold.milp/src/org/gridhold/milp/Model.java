package org.gridhold.milp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** A linear or mixed-integer programme, to be minimised. Variables and rows are numbered from 0, as they are added. */
public final class Model {
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    private int variables;
    private int rows;
    private int entries;
    private final BitSet whole = new BitSet();
    private final Map<Integer, String> names = new HashMap<>();
    // The solver reads these arrays as they are, up to the counts above.
    double[] lower = new double[16];
    double[] upper = new double[16];
    double[] cost = new double[16];
    double[] rowLower = new double[16];
    double[] rowUpper = new double[16];
    int[] rowStart = new int[17];
    int[] entryVariable = new int[16];
    double[] entryValue = new double[16];

    /** A sum of terms, which becomes a row once it is given bounds. Terms in one variable are added up. */
    public final class Row {
        private final Map<Integer, Double> terms = new LinkedHashMap<>();

        private Row() {}

        public Row plus(double coefficient, int variable) {
            terms.merge(Objects.checkIndex(variable, variables), coefficient, Double::sum);
            return this;
        }

        public Row plus(int variable) {
            return plus(1, variable);
        }

        public Row minus(int variable) {
            return plus(-1, variable);
        }

        public int atMost(double value) {
            return between(-INFINITY, value);
        }

        public int atLeast(double value) {
            return between(value, INFINITY);
        }

        public int equalTo(double value) {
            return between(value, value);
        }

        /** Adds the row, and returns its number. */
        public int between(double least, double most) {
            if (rows == rowLower.length) {
                rowLower = Arrays.copyOf(rowLower, 2 * rows);
                rowUpper = Arrays.copyOf(rowUpper, 2 * rows);
                rowStart = Arrays.copyOf(rowStart, 2 * rows + 1);
            }
            terms.forEach(Model.this::addEntry);
            setRowBounds(rows, least, most);
            rowStart[rows + 1] = entries;
            return rows++;
        }
    }

    /** Adds a real variable. */
    public int variable(double least, double most, double unitCost) {
        if (variables == lower.length) {
            lower = Arrays.copyOf(lower, 2 * variables);
            upper = Arrays.copyOf(upper, 2 * variables);
            cost = Arrays.copyOf(cost, 2 * variables);
        }
        setBounds(variables, least, most);
        setCost(variables, unitCost);
        return variables++;
    }

    /** Adds a real variable with no bounds and no cost. */
    public int free() {
        return variable(-INFINITY, INFINITY, 0);
    }

    /** Adds a variable that is 0 or 1. */
    public int binary(double unitCost) {
        return count(1, unitCost);
    }

    /** Adds a variable that is a whole number from 0 up. */
    public int count(int most, double unitCost) {
        whole.set(variables);
        return variable(0, most, unitCost);
    }

    public Row row() {
        return new Row();
    }

    public void setBounds(int variable, double least, double most) {
        lower[variable] = least;
        upper[variable] = most;
    }

    public void fix(int variable, double value) {
        setBounds(variable, value, value);
    }

    public void setCost(int variable, double unitCost) {
        cost[variable] = unitCost;
    }

    public void setRowBounds(int row, double least, double most) {
        rowLower[row] = least;
        rowUpper[row] = most;
    }

    /** Names a variable in MPS files. */
    public void setName(int variable, String name) {
        names.put(variable, name.replaceAll("[^!-~]", "_"));
    }

    public int variableCount() {
        return variables;
    }

    public int rowCount() {
        return rows;
    }

    /** The model in free MPS format, which other solvers read. */
    public byte[] toMps() {
        try (Highs highs = new Highs()) {
            highs.load(this);
            highs.makeWhole(wholeVariables());
            Set<String> taken = new HashSet<>();
            return highs.toMps(IntStream.range(0, variables)
                    .mapToObj(i -> names.containsKey(i) && taken.add(names.get(i)) ? names.get(i) : "x" + i)
                    .toList());
        }
    }

    int[] wholeVariables() {
        return whole.stream().toArray();
    }

    private void addEntry(int variable, double coefficient) {
        if (coefficient == 0) {
            return;
        }
        if (entries == entryValue.length) {
            entryVariable = Arrays.copyOf(entryVariable, 2 * entries);
            entryValue = Arrays.copyOf(entryValue, 2 * entries);
        }
        entryVariable[entries] = variable;
        entryValue[entries++] = coefficient;
    }
}
