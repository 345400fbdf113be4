package org.gridhold.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;

/** How the import of a RAW file, with its check, grows with the file. */
final class RawImportBenchmark implements Benchmark {
    private static final int BUSES = 5_000;
    /** Ten times the work, with a margin for the processor's caches. */
    private static final double MOST_GROWTH = 13;

    private record Cost(double seconds, double megabytes) {}

    @Override
    public void run(Scorecard card) throws Exception {
        Path small = write(BUSES);
        Path large = write(10 * BUSES);
        // The large file comes first, and warms up the compiler.
        Cost more = measure(large, 5);
        Cost less = measure(small, 5);
        card.atMost(
                "Time to import a RAW file of ten times the size",
                more.seconds() / less.seconds(),
                "times",
                MOST_GROWTH,
                Numbers.rough(less.seconds()) + " s of processor time for 5,000 buses, and "
                        + Numbers.rough(more.seconds()) + " s for 50,000");
        card.atMost(
                "Its memory",
                more.megabytes() / less.megabytes(),
                "times",
                MOST_GROWTH,
                Numbers.rough(less.megabytes()) + " and " + Numbers.rough(more.megabytes()) + " MB allocated in all");
    }

    /** The fastest of some imports, counted for this thread, so that other programs on the machine matter little. */
    private static Cost measure(Path file, int runs) throws InputException {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        List<Cost> costs = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            long nanos = threads.getCurrentThreadCpuTime();
            long bytes = threads.getCurrentThreadAllocatedBytes();
            Bench.grid(file);
            costs.add(new Cost(
                    (threads.getCurrentThreadCpuTime() - nanos) / 1e9,
                    (threads.getCurrentThreadAllocatedBytes() - bytes) / 1e6));
        }
        return Collections.min(costs, Comparator.comparingDouble(Cost::seconds));
    }

    /** A chain of lines with transformers across it. Its voltages are no solution, which gives the check the most to do. */
    private static Path write(int buses) throws IOException {
        String text = "0,100,33\nA chain\n\n"
                + section(
                        buses,
                        1,
                        bus -> bus + ",'BUS " + bus + "',230," + (bus == 1 ? 3 : bus % 5 == 1 ? 2 : 1) + ",1,1,1,1.01,"
                                + -(bus % 7))
                + section(buses, 1, bus -> bus + ",'1',1,1,1,10,2,0,0,0,0,1,1,0")
                + section(buses, 10, bus -> bus + ",'1',1,0,5")
                + section(buses, 5, bus -> bus + ",'1',50,0,99,-99,1.01,0,100,0,1,0,0,1,1,100,9999,0,1,1")
                + section(
                        buses - 1, 1, bus -> bus + "," + (bus + 1) + ",'1',0.001,0.01,0.02,200,0,0,0,0,0,0,1,1,12,1,1")
                + section(
                        buses - 3,
                        3,
                        bus -> bus + "," + (bus + 3) + ",0,'1',1,1,1,0,-0.001\n0,0.1,100\n1.02,0,0,200,0,0,1\n1,0")
                + "Q\n";
        return Files.writeString(Bench.scratch().resolve("chain.raw"), text);
    }

    private static String section(int last, int step, IntFunction<String> record) {
        return IntStream.iterate(1, bus -> bus <= last, bus -> bus + step)
                .mapToObj(record)
                .collect(Collectors.joining("\n", "", "\n0\n"));
    }
}
