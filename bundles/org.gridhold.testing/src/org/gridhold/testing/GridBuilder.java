package org.gridhold.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.DcLink;
import org.gridhold.model.Element;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;

/** Draws small grids for tests. Buses come into being when named; other assets are numbered from 1. */
public final class GridBuilder {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;

    private final Grid grid = FACTORY.createGrid();
    private final Map<String, Bus> buses = new HashMap<>();

    public Grid grid() {
        return grid;
    }

    public Bus bus(String id) {
        return buses.computeIfAbsent(id, key -> {
            Bus bus = FACTORY.createBus();
            bus.setId(id);
            grid.getBuses().add(bus);
            return bus;
        });
    }

    /** A line; an infinite rating is left unset. */
    public Line line(String from, String to, double reactancePu, double ratingMva) {
        return branch(FACTORY.createLine(), from, to, reactancePu, ratingMva);
    }

    public Transformer transformer(String from, String to, double reactancePu, double ratingMva) {
        return branch(FACTORY.createTransformer(), from, to, reactancePu, ratingMva);
    }

    public Generator unit(String bus, double maxMw) {
        Generator unit = add(FACTORY.createGenerator(), grid.getGenerators());
        unit.setBus(bus(bus));
        unit.setMaxMw(maxMw);
        return unit;
    }

    public Shunt shunt(String bus, double susceptanceMvar) {
        Shunt shunt = add(FACTORY.createShunt(), grid.getShunts());
        shunt.setBus(bus(bus));
        shunt.setSusceptanceMvar(susceptanceMvar);
        return shunt;
    }

    public Load load(String bus, double demandMw) {
        Load load = add(FACTORY.createLoad(), grid.getLoads());
        load.setBus(bus(bus));
        load.setDemandMw(demandMw);
        return load;
    }

    public DcLink link(String from, String to, double scheduledMw) {
        DcLink link = add(FACTORY.createDcLink(), grid.getDcLinks());
        link.setFrom(bus(from));
        link.setTo(bus(to));
        link.setScheduledMw(scheduledMw);
        return link;
    }

    private <B extends Branch> B branch(B branch, String from, String to, double reactancePu, double ratingMva) {
        branch.setFrom(bus(from));
        branch.setTo(bus(to));
        branch.setResistancePu(0.0);
        branch.setReactancePu(reactancePu);
        branch.setRatingMva(Double.isFinite(ratingMva) ? ratingMva : null);
        return add(branch, grid.getBranches());
    }

    private static <E extends Element> E add(E element, List<? super E> list) {
        list.add(element);
        element.setId(String.valueOf(list.size()));
        return element;
    }
}
