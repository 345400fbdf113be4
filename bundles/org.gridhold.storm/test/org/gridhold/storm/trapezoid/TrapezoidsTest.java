package org.gridhold.storm.trapezoid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.storm.trapezoid.Trapezoid.Ending;
import org.gridhold.storm.trapezoid.Trapezoid.Phases;
import org.junit.jupiter.api.Test;

class TrapezoidsTest {
    private static final Trapezoids ONE_STORM = new Trapezoids(List.of(new HazardEvent(2, 4)), 20, 1, 1, 1e-6);

    @Test
    void theWorkedExample() {
        assertThat(ONE_STORM.measure(StepCurve.of(10, 10, 10, 9, 7, 7, 6, 6, 6, 7, 8, 9, 9, 9, 10), 0))
                .isEqualTo(new Trapezoid(
                        -1, 4, 3, 0.8, 4, 6, 14, new Phases(7, 12, 8), new Phases(8, 12, 10), Ending.RECOVERED));
        assertThat(ONE_STORM.measure(StepCurve.of(10, 10, 10, 9, 7, 7, 6, 6, 6, 7, 7, 8, 8, 8, 8, 9, 9, 10), 0))
                .isEqualTo(new Trapezoid(
                        -1, 4, 3, 0.5, 4, 6, 17, new Phases(7, 12, 16), new Phases(8, 12, 16), Ending.RECOVERED));
    }

    @Test
    void aDipThatEndsWithinTheStormCountsOnlyAsArea() {
        assertThat(ONE_STORM.measure(StepCurve.of(10, 10, 10, 7, 8, 10), 0))
                .isEqualTo(new Trapezoid(
                        0,
                        0,
                        Double.NaN,
                        Double.NaN,
                        3,
                        3,
                        Double.NaN,
                        new Phases(5, 0, 0),
                        new Phases(0, 0, 0),
                        Ending.NOTHING_LOST));
    }

    @Test
    void aSingleJumpRecoversWithinOneStep() {
        Trapezoid jump = ONE_STORM.measure(StepCurve.of(10, 10, 10, 6, 6, 6, 6, 6, 10), 0);
        assertThat(jump)
                .extracting(Trapezoid::waitH, Trapezoid::pi, Trapezoid::ending)
                .containsExactly(2.0, 4.0, Ending.SINGLE_STEP);
    }

    @Test
    void whatDoesNotRecoverRunsToTheHorizon() {
        Trapezoid never = ONE_STORM.measure(StepCurve.of(10, 10, 10, 6), 0);
        assertThat(never)
                .extracting(Trapezoid::waitH, Trapezoid::pi, Trapezoid::ending)
                .containsExactly(Double.NaN, Double.NaN, Ending.NOT_RECOVERED);
        assertThat(never.lost().total()).isEqualTo(4 * 17);
        assertThat(ONE_STORM.measure(StepCurve.of(10, 10, 10, 6, 6, 6, 6, 9), 0))
                .extracting(Trapezoid::waitH, Trapezoid::pi)
                .containsExactly(1.0, Double.NaN);
    }

    @Test
    void aRelapseMovesTheEndButNotTheStart() {
        assertThat(ONE_STORM.measure(StepCurve.of(10, 10, 10, 6, 6, 6, 6, 10, 5, 10), 0))
                .extracting(Trapezoid::waitH, Trapezoid::recoveredAtH, Trapezoid::lambdaMax)
                .containsExactly(1.0, 9.0, 5.0);
    }

    @Test
    void aLowerTargetEndsRecoverySooner() {
        Trapezoid toNine = new Trapezoids(ONE_STORM.storms(), 20, 1, 0.9, 1e-6)
                .measure(StepCurve.of(10, 10, 10, 9, 7, 7, 6, 6, 6, 7, 8, 9, 9, 9, 10), 0);
        assertThat(toNine).extracting(Trapezoid::recoveredAtH, Trapezoid::pi).containsExactly(11.0, 1.5);
    }

    @Test
    void aSecondStormInterruptsTheFirstAndMustMakeGoodBoth() {
        Trapezoids two = new Trapezoids(List.of(new HazardEvent(1, 1), new HazardEvent(4, 1)), 20, 1, 1, 1e-6);
        StepCurve curve = StepCurve.of(10, 10, 6, 8, 8, 5, 7, 9, 10);
        assertThat(two.measure(curve, 0))
                .extracting(Trapezoid::lambda, Trapezoid::ending)
                .containsExactly(4.0, Ending.INTERRUPTED);
        assertThat(two.measure(curve, 1))
                .extracting(Trapezoid::lambda, Trapezoid::pi, Trapezoid::recoveredAtH)
                .containsExactly(3.0, 2.5, 8.0);
        assertThat(two.deepestFall(curve)).isEqualTo(5);
        assertThat(two.areaLost(curve)).isEqualTo(17);
    }
}
