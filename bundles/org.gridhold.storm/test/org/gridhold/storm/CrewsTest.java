package org.gridhold.storm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridhold.model.Component;
import org.gridhold.model.Intensity;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.exposure.FailureMode;
import org.junit.jupiter.api.Test;

/** The method's worked example: circuits out from hours 3, 4, 4 and 6 need 3, 5, 8 and 4 hours, and the storm ends at 6. */
class CrewsTest {
    @Test
    void unlimitedCrewsAllStartWhenTheStormEnds() {
        assertThat(returns(Integer.MAX_VALUE, 6, 100)).containsExactly(9, 11, 14, 10);
    }

    @Test
    void twoCrewsTakeTheOldestFirst() {
        assertThat(returns(2, 6, 100)).containsExactly(9, 11, 17, 15);
    }

    @Test
    void aSecondStormSuspendsWorkAndKeepsItsProgress() {
        assertThat(returns(2, 6, 10, 20, 100)).containsExactly(9, 21, 27, 25);
    }

    @Test
    void whatTheHorizonCutsOffNeverReturns() {
        assertThat(returns(2, 6, 11)).containsExactly(9, 11, Damage.NEVER, Damage.NEVER);
    }

    private static int[] returns(int count, int... windows) {
        Crews crews = new Crews(count, List::getFirst);
        int[] failed = {3, 4, 4, 6};
        int[] work = {3, 5, 8, 4};
        IntStream.range(0, 4)
                .forEach(i -> crews.report(Damage.waiting(
                        new FailureMode(
                                Family.BRANCH,
                                new int[] {i},
                                Component.CONDUCTOR,
                                Intensity.WIND_SPEED,
                                i,
                                List.of(),
                                List.of()),
                        0,
                        0,
                        failed[i],
                        work[i])));
        for (int i = 0; i < windows.length; i += 2) {
            crews.work(windows[i], windows[i + 1], mode -> {});
        }
        return crews.account().stream()
                .sorted(Comparator.comparingLong(damage -> damage.mode().subject()))
                .mapToInt(Damage::returnStep)
                .toArray();
    }
}
