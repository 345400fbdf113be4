package org.gridhold.storm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gridhold.storm.exposure.FailureMode;

/** Works through the damage of one trial. Work stops for a storm and keeps its progress. */
final class Crews {
    /** A repair under way, which ends when the crews have worked {@code doneAt} steps in all. */
    private record Job(Damage damage, int begunStep, long doneAt, int number) {}

    private final int crews;
    private final Function<List<Damage>, Damage> choice;
    private final List<Damage> waiting = new LinkedList<>();
    private final PriorityQueue<Job> underWay =
            new PriorityQueue<>(Comparator.comparingLong(Job::doneAt).thenComparingInt(Job::number));
    private final List<Damage> finished = new ArrayList<>();
    private long worked;
    private int jobs;

    /** {@code choice} picks from the waiting failures, which come oldest first. */
    Crews(int crews, Function<List<Damage>, Damage> choice) {
        this.choice = choice;
        this.crews = crews;
    }

    /** Failures are reported in order of time. */
    void report(Damage damage) {
        waiting.add(damage);
    }

    /** Works from one step until another, and tells {@code mended} of each repair that ends by then. */
    void work(int fromStep, int untilStep, Consumer<FailureMode> mended) {
        int now = fromStep;
        while (now < untilStep) {
            while (underWay.size() < crews && !waiting.isEmpty()) {
                Damage next = waiting.size() <= crews - underWay.size() ? waiting.getFirst() : choice.apply(waiting);
                waiting.remove(next);
                underWay.add(new Job(next, now, worked + next.workSteps(), jobs++));
            }
            if (underWay.isEmpty()) {
                return;
            }
            int steps = (int) Math.min(untilStep - now, underWay.peek().doneAt() - worked);
            now += steps;
            worked += steps;
            while (!underWay.isEmpty() && underWay.peek().doneAt() == worked) {
                Job job = underWay.poll();
                finished.add(job.damage().during(job.begunStep(), now));
                mended.accept(job.damage().mode());
            }
        }
    }

    /** All the damage: first what was mended, in that order, then the rest. */
    List<Damage> account() {
        List<Damage> all = new ArrayList<>(finished);
        underWay.stream()
                .sorted(underWay.comparator())
                .forEach(job -> all.add(job.damage().during(job.begunStep(), Damage.NEVER)));
        all.addAll(waiting);
        return all;
    }
}
