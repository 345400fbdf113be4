package org.gridhold.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.model.Branch;
import org.gridhold.model.BranchEnd;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.CandidateSite;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.Sector;
import org.gridhold.model.Tie;

/** Seeded branched feeders, with every kind of device, and with sections in any order and either direction. */
public final class RandomFeeder {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;

    private RandomFeeder() {}

    /** Bus 0 is the supply point, and bus n hangs on a lower one. */
    public static Grid of(long seed, int sections, int ties, int sites) {
        Random random = new Random(seed);
        GridBuilder builder = new GridBuilder();
        Grid grid = builder.grid();
        builder.bus("0").setRole(BusRole.SLACK);
        for (int sector = 0; sector < 2; sector++) {
            Sector kind = FACTORY.createSector();
            kind.setId("sector" + sector);
            kind.getDurationsMin().addAll(List.of(1.0, 60.0, 600.0));
            kind.getCostsPerKw()
                    .addAll(List.of(random.nextDouble(0.1, 1), random.nextDouble(1, 5), random.nextDouble(5, 60)));
            grid.getSectors().add(kind);
        }
        List<Map.Entry<Branch, BranchEnd>> ends = new ArrayList<>();
        List<Integer> nodes =
                new ArrayList<>(IntStream.rangeClosed(1, sections).boxed().toList());
        Collections.shuffle(nodes, random);
        for (int node : nodes) {
            List<String> buses = new ArrayList<>(List.of("" + node, "" + random.nextInt(Math.max(0, node - 4), node)));
            Collections.shuffle(buses, random);
            Line line = builder.line(buses.getFirst(), buses.getLast(), 0.1, Double.POSITIVE_INFINITY);
            line.setFailuresPerYr(random.nextDouble(0.2));
            // Some repairs are quicker than switching.
            line.setRepairH(random.nextInt(8) == 0 ? 0.1 : random.nextDouble(1, 10));
            BranchEnd.VALUES.forEach(end -> ends.add(Map.entry(line, end)));
            Load load = builder.load("" + node, random.nextDouble(1));
            load.setAverageMw(load.getDemandMw());
            load.setCustomers(random.nextInt(1, 200));
            load.setSector("sector" + random.nextInt(2));
        }
        Collections.shuffle(ends, random);
        for (int i = 0; i < sites + sections / 4; i++) {
            if (i < sites) {
                CandidateSite site = FACTORY.createCandidateSite();
                site.setId("s" + i);
                site.setBranch(ends.get(i).getKey());
                site.setEnd(ends.get(i).getValue());
                site.setPrice(random.nextDouble(1000, 20_000));
                grid.getCandidateSites().add(site);
            } else {
                Device device = FACTORY.createDevice();
                device.setId("d" + i);
                device.setKind(DeviceKind.VALUES.get(random.nextInt(3)));
                device.setBranch(ends.get(i).getKey());
                device.setEnd(ends.get(i).getValue());
                grid.getDevices().add(device);
            }
        }
        for (int i = 0; i < ties; i++) {
            Tie tie = FACTORY.createTie();
            tie.setId("t" + i);
            tie.setBus(builder.bus("" + nodes.get(i)));
            grid.getTies().add(tie);
        }
        return grid;
    }

    /**
     * Hangs the grid and a second feeder below one transformer that can fail, each behind a breaker, and leads every other
     * tie to that second feeder.
     */
    public static Grid underTransformer(Grid grid) {
        Bus head = grid.getBuses().getFirst();
        head.setRole(BusRole.PQ);
        GridBuilder builder = new GridBuilder();
        builder.bus("source").setRole(BusRole.SLACK);
        builder.transformer("source", "station", 0.1, Double.POSITIVE_INFINITY);
        builder.line("station", "head", 0.1, Double.POSITIVE_INFINITY).setTo(head);
        builder.line("station", "other", 0.1, Double.POSITIVE_INFINITY);
        Load load = builder.load("other", 0.5);
        load.setId("other");
        load.setCustomers(50);
        load.setSector("sector0");
        for (Branch branch : builder.grid().getBranches()) {
            branch.setId("upper" + branch.getId());
            branch.setFailuresPerYr(0.1);
            branch.setRepairH(7.0);
            Device breaker = FACTORY.createDevice();
            breaker.setId(branch.getId());
            breaker.setKind(DeviceKind.BREAKER);
            breaker.setBranch(branch);
            grid.getDevices().add(breaker);
        }
        for (int i = 0; i < grid.getTies().size(); i += 2) {
            grid.getTies().get(i).setOtherBus(builder.bus("other"));
        }
        Stream.of("source", "station", "other").map(builder::bus).forEach(grid.getBuses()::add);
        grid.getBranches().addAll(List.copyOf(builder.grid().getBranches()));
        grid.getLoads().add(load);
        return grid;
    }
}
