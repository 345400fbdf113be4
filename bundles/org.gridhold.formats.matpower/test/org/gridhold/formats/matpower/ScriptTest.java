package org.gridhold.formats.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mpc.x = [1 -2, 3 - 4, 5-6, -2^2, 2^-1]|1 -2 -1 -1 -4 0.5",
                "a = 3; mpc.x = [a (2) 1e1 .5 1./a*3]|3 2 10 0.5 1",
                "mpc.x = [1 2 3; 4 5 6]; mpc.x(:, [1 end]) = mpc.x(:, 2:3) / 2|1 2 1.5 2.5 5 3",
                "mpc.x = [8 6]; pf = 0.6; mpc.x(1, 2) = mpc.x(1, 1) * sin(acos(pf)) / cos(0) + sqrt(4)|8 8.4",
                "a = [1 2]; mpc.x = a; a(1, 1) = 9|1 2",
                "[~, T, R] = idx_brch; define_constants; mpc.x = [T R PD ANGMIN PMAX] % 7|2 3 3 12 9"
            })
    void followsMatlab(String text, String expected) throws InputException {
        assertThat(((Datum.Matrix) Script.run(text, Place.NOWHERE).get("x")).flat())
                .containsExactly(
                        Stream.of(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void commentsAndContinuedLinesAreNotData() throws InputException {
        Map<String, Datum> fields = Script.run(
                "function c = f\n%{\nc.x = 1;\n%}\n// note\nc.y = [1 ... 9\n 2];\nc.n = {'50% ''A''';};\nend",
                Place.NOWHERE);
        assertThat(fields).containsOnlyKeys("y", "n").containsEntry("n", new Datum.Cells(List.of("50% 'A'")));
        assertThat(((Datum.Matrix) fields.get("y")).flat()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if 1",
                "for i = 1:3",
                "mpc.x = a'",
                "mpc.x = a * a",
                "mpc = scale_load(2, mpc)",
                "a(1, :) = []",
                "a(3, 1) = 0",
                "a(2) = 0",
                "mpc.x = tan(1)",
                "mpc.x = sqrt(-1)",
                "mpc.x = [1.2.3]",
                "mpc.x = [1 2; 3]",
                "mpc.x = [1 2",
                "a = 1:1e12"
            })
    void anythingElseIsAnErrorOnItsLine(String statement) {
        assertThatThrownBy(() -> Script.run("a = [1 2; 3 4];\n" + statement, new Place("case.m", 0)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("case.m:2: ");
    }
}
