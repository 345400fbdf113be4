package org.gridhold.analysis.feederstorm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.result.Overlay;
import org.gridhold.feeder.Radial;
import org.gridhold.feeder.storm.Repair;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.Supply;
import org.gridhold.feeder.storm.ZoneTree;
import org.gridhold.model.meta.Family;

/** One storm played on the map: how each section is fed, and where the faults and the crews are. */
final class StormMap {
    private static final List<String> SECTION_STATES =
            List.of("Normal supply", "Without supply", "Fed through a tie", "In an island", "Faulted", "Under repair");
    private static final int FAULTED = 4;
    private static final int UNDER_REPAIR = 5;
    /** A large grid gets fewer frames, which keeps the result to a few megabytes. */
    private static final int MOST_VALUES = 300_000;

    private StormMap() {}

    static Overlay of(String scene, Radial tree, ZoneTree zones, Restoration storm) {
        int[] nodes = IntStream.range(0, tree.size())
                .filter(node -> tree.parent(node) >= 0)
                .toArray();
        double[] hours = hours(storm, Math.clamp(MOST_VALUES / nodes.length, 12, 150));
        Supply[] supply = new Supply[zones.size()];
        Arrays.fill(supply, Supply.NORMAL);
        List<double[]> frames = new ArrayList<>();
        int next = 0;
        for (double hour : hours) {
            for (; next < storm.changes().size() && storm.changes().get(next).timeH() <= hour; next++) {
                supply[storm.changes().get(next).zone()] =
                        storm.changes().get(next).supply();
            }
            double[] frame = IntStream.of(nodes)
                    .mapToDouble(node -> state(supply[zones.zoneOf()[2 * node]]))
                    .toArray();
            for (Repair repair : storm.repairs()) {
                int section = Arrays.binarySearch(nodes, repair.fault().node());
                if (section >= 0 && repair.fault().timeH() <= hour && hour < repair.doneH()) {
                    frame[section] = Math.max(frame[section], hour >= repair.arrivesH() ? UNDER_REPAIR : FAULTED);
                }
            }
            frames.add(frame);
        }
        return Overlay.overTime(
                        "supply",
                        "Sections",
                        "",
                        Family.BRANCH,
                        IntStream.of(nodes)
                                .mapToObj(node -> tree.section(node).getId())
                                .toList(),
                        hours,
                        frames)
                .withStates(SECTION_STATES)
                .inScene(scene);
    }

    /** Every event if there are few, and else evenly spaced hours. */
    private static double[] hours(Restoration storm, int mostFrames) {
        double[] events = Stream.of(
                        DoubleStream.of(0),
                        storm.changes().stream().mapToDouble(Restoration.Change::timeH),
                        storm.repairs().stream()
                                .flatMapToDouble(repair ->
                                        DoubleStream.of(repair.fault().timeH(), repair.arrivesH(), repair.doneH())))
                .flatMapToDouble(Function.identity())
                .sorted()
                .distinct()
                .toArray();
        if (events.length <= mostFrames) {
            return events;
        }
        double stepH = Math.ceil(4 * events[events.length - 1] / mostFrames) / 4;
        return IntStream.rangeClosed(0, (int) Math.ceil(events[events.length - 1] / stepH))
                .mapToDouble(frame -> frame * stepH)
                .toArray();
    }

    private static int state(Supply supply) {
        return switch (supply) {
            case NORMAL -> 0;
            case DEAD, CUT_OFF -> 1;
            case TIE -> 2;
            case ISLAND -> 3;
        };
    }
}
