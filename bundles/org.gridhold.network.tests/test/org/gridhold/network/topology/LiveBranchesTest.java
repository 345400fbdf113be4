package org.gridhold.network.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.testing.GridBuilder;
import org.junit.jupiter.api.Test;

class LiveBranchesTest {
    @Test
    void followingChangesGivesTheIslandsOfAFreshSearch() throws InputException {
        SplittableRandom random = new SplittableRandom(1);
        GridBuilder builder = new GridBuilder();
        for (int line = 0; line < 24; line++) {
            int from = line % 8;
            builder.line("b" + from, "b" + (from + 1 + random.nextInt(2)) % 8, 0.1, 100)
                    .setInService(line != 5);
        }
        builder.unit("b0", 10);
        Network network = Network.of(builder.grid(), new Problems());
        Islands followed = new Islands(network);
        LiveBranches branches = new LiveBranches(network, followed);
        GridState state = new GridState(network);
        for (int step = 0; step < 3000; step++) {
            for (int change = random.nextInt(4); change > 0; change--) {
                state.setOut(Family.BRANCH, random.nextInt(24), random.nextDouble() < 0.6);
            }
            state.setOut(Family.BUS, 3, step % 50 > 40);
            branches.update(state);
            Islands fresh = new Islands(network).find(state);
            assertThat(IntStream.range(0, 8).map(followed::of).toArray())
                    .isEqualTo(IntStream.range(0, 8).map(fresh::of).toArray());
            assertThat(IntStream.range(0, 24).allMatch(branch -> branches.live()[branch] == state.isBranchLive(branch)))
                    .isTrue();
        }
    }
}
