package org.gridhold.formats.matpower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.formats.matpower.Datum.Matrix;
import org.gridhold.formats.matpower.Lexer.Kind;

/** Runs the statements of a case file. Many files convert their units in their last lines, so none may be skipped. */
final class Script {
    /** What MATPOWER's index functions return: each name's column, in the order of the function's outputs. */
    private static final Map<String, String> INDICES = Map.of(
            "idx_bus",
                    "PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
            "idx_brch",
                    "F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
            "idx_gen",
                    "GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
            "idx_cost", "PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

    private final Map<String, Datum> variables = new LinkedHashMap<>();
    private final Tokens tokens;
    private final Expressions expressions;
    private String result = "mpc";
    private boolean inFunction;

    private Script(String text, Place file) {
        tokens = new Tokens(text, file);
        expressions = new Expressions(tokens, variables);
    }

    /** The fields of the case that the text returns. */
    static Map<String, Datum> run(String text, Place file) throws InputException {
        Script script = new Script(text, file);
        script.statements();
        Map<String, Datum> fields = new LinkedHashMap<>();
        script.variables.forEach((name, value) -> {
            if (name.startsWith(script.result + ".")) {
                fields.put(name.substring(script.result.length() + 1), value);
            }
        });
        return fields;
    }

    private void statements() throws InputException {
        boolean over = false;
        while (tokens.peek().kind() != Kind.END) {
            if (atSeparator()) {
                tokens.take();
                continue;
            }
            if (over) {
                throw tokens.unsupported("there are statements after the end of the function");
            }
            over = statement();
            if (!atSeparator() && tokens.peek().kind() != Kind.END) {
                throw tokens.unexpected();
            }
        }
    }

    private boolean atSeparator() {
        return tokens.peek().kind() == Kind.LINE_END
                || tokens.peek().is(";")
                || tokens.peek().is(",");
    }

    /** Returns whether the statement ends the function. */
    private boolean statement() throws InputException {
        if (tokens.accept("[")) {
            indexNames();
            return false;
        }
        String name = tokens.name();
        if (List.of("end", "endfunction", "return").contains(name)) {
            return true;
        }
        if (name.equals("function") && !inFunction) {
            header();
        } else if (name.equals("define_constants")) {
            INDICES.keySet()
                    .forEach(function ->
                            columns(function).forEach((column, index) -> variables.put(column, Matrix.of(index, 0))));
        } else if (variables.containsKey(name) && tokens.accept("(")) {
            assignSlice(name);
        } else if (tokens.accept("=")) {
            variables.put(name, expressions.expression());
        } else {
            throw tokens.peek().kind() == Kind.END
                    ? tokens.unexpected()
                    : tokens.unsupported("the statement '" + name + "' is not understood");
        }
        return false;
    }

    private void header() throws InputException {
        inFunction = true;
        boolean bracketed = tokens.accept("[");
        result = tokens.name();
        if (bracketed && !tokens.accept("]")) {
            throw tokens.error(
                    tokens.peek().line(),
                    "this is a case in MATPOWER's format 1",
                    "Load it in MATPOWER and write it out with savecase.");
        }
        while (tokens.peek().kind() != Kind.LINE_END && tokens.peek().kind() != Kind.END) {
            tokens.take();
        }
    }

    private void indexNames() throws InputException {
        List<String> names = new ArrayList<>();
        while (!tokens.accept("]")) {
            names.add(tokens.accept("~") ? "~" : tokens.name());
            tokens.accept(",");
        }
        tokens.expect("=");
        String function = tokens.name();
        List<Integer> indices =
                INDICES.containsKey(function) ? List.copyOf(columns(function).values()) : List.of();
        if (names.size() > indices.size()) {
            throw tokens.unsupported("'" + function + "' is not known to give " + names.size() + " values");
        }
        for (int i = 0; i < names.size(); i++) {
            variables.put(names.get(i), Matrix.of(indices.get(i), 0));
        }
    }

    private void assignSlice(String name) throws InputException {
        // A copy, since another variable may hold the same table.
        Matrix target = expressions.numbers(variables.get(name)).map(value -> value);
        Expressions.Slice slice = expressions.slice(target);
        tokens.expect("=");
        Matrix value = expressions.numbers(expressions.expression());
        if (!value.isScalar() && (value.height() != slice.rows().length || value.width() != slice.columns().length)) {
            throw tokens.unsupported("the two sides differ in size");
        }
        for (int i = 0; i < slice.rows().length; i++) {
            for (int j = 0; j < slice.columns().length; j++) {
                target.rows()[slice.rows()[i]][slice.columns()[j]] =
                        value.isScalar() ? value.rows()[0][0] : value.rows()[i][j];
            }
        }
        variables.put(name, target);
    }

    private static SequencedMap<String, Integer> columns(String function) {
        SequencedMap<String, Integer> columns = new LinkedHashMap<>();
        int index = 0;
        for (String entry : INDICES.get(function).split(" ")) {
            String[] parts = entry.split("=");
            index = parts.length > 1 ? Integer.parseInt(parts[1]) : index + 1;
            columns.put(parts[0], index);
        }
        return columns;
    }
}
