package org.gridhold.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;

/** How the import of a RAW file, with its check, grows with the file. */
final class RawImportBenchmark implements Benchmark {
    private static final int BUSES = 10_000;
    /** Ten times the work, with a margin for the processor's caches and the garbage collector. */
    private static final double MOST_GROWTH = 13;

    @Override
    public void run(Scorecard card) throws Exception {
        Path small = write(BUSES);
        Path large = write(10 * BUSES);
        double largeSeconds = Bench.medianSeconds(3, () -> Bench.grid(large));
        double smallSeconds = Bench.medianSeconds(9, () -> Bench.grid(small));
        card.atMost(
                "Time to import a RAW file of ten times the size",
                largeSeconds / smallSeconds,
                "times",
                MOST_GROWTH,
                Numbers.rough(smallSeconds) + " s for 10,000 buses, and " + Numbers.rough(largeSeconds)
                        + " s for 100,000");
        double smallMb = allocatedMb(small);
        double largeMb = allocatedMb(large);
        card.atMost(
                "Its memory",
                largeMb / smallMb,
                "times",
                MOST_GROWTH,
                Numbers.rough(smallMb) + " and " + Numbers.rough(largeMb) + " MB allocated in all");
    }

    private static double allocatedMb(Path file) throws InputException {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long before = threads.getCurrentThreadAllocatedBytes();
        Bench.grid(file);
        return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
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
