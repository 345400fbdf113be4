package org.gridhold.feeder;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Grid;
import org.jgrapht.Graph;

/** Finds the supply point of each connected piece of a grid, whichever way round its sections are listed. */
final class SupplyFinder {
    private final Grid grid;
    private final Graph<Bus, Branch> graph;
    private final Problems problems;
    private final Map<Bus, Set<Branch>> breakers = new HashMap<>();
    private final Set<Bus> occupied = new HashSet<>();

    SupplyFinder(Grid grid, Graph<Bus, Branch> graph, Problems problems) {
        this.grid = grid;
        this.graph = graph;
        this.problems = problems;
        grid.getDevices().stream()
                .filter(device -> device.getKind() == DeviceKind.BREAKER)
                .forEach(device -> breakers.computeIfAbsent(
                                Radial.busAt(device.getBranch(), device.getEnd()), bus -> new HashSet<>())
                        .add(device.getBranch()));
        grid.getLoads().forEach(load -> occupied.add(load.getBus()));
        grid.getTies().forEach(tie -> occupied.add(tie.getBus()));
    }

    List<Bus> find(List<Set<Bus>> pieces, Parameters parameters) throws InputException {
        Set<Bus> named = named(parameters);
        // With nothing named, a piece that has no breaker has come adrift, unless it is the main piece and none has
        // one.
        Set<Bus> largest = Collections.max(pieces, Comparator.comparingInt(Set::size));
        Set<Bus> supplies = new HashSet<>();
        for (Set<Bus> piece : pieces) {
            List<Bus> own = piece.stream()
                    .filter(named::contains)
                    .sorted(Comparator.comparing(Bus::getId))
                    .toList();
            if (own.size() > 1) {
                problems.error(
                        own,
                        "these supply points are joined, so the feeder is fed twice",
                        "Take a section between them out of service, or make one of them a tie.");
            }
            if (!own.isEmpty()) {
                supplies.add(own.getFirst());
            } else if (named.isEmpty()
                    && (breakers.isEmpty() ? piece == largest : piece.stream().anyMatch(breakers::containsKey))) {
                supplies.add(infer(piece));
            }
        }
        return grid.getBuses().stream().filter(supplies::contains).toList();
    }

    private Set<Bus> named(Parameters parameters) throws InputException {
        Optional<List<String>> ids = parameters.find(Radial.SUPPLY);
        if (ids.isEmpty()) {
            return graph.vertexSet().stream()
                    .filter(bus -> bus.getRole() == BusRole.SLACK)
                    .collect(Collectors.toSet());
        }
        Map<String, Bus> byId = new LinkedHashMap<>();
        graph.vertexSet().forEach(bus -> byId.put(bus.getId(), bus));
        for (String id : ids.get()) {
            if (!byId.containsKey(id)) {
                problems.error(
                        parameters.placeOf(Radial.SUPPLY),
                        "no bus '" + id + "' is in service",
                        Spelling.remedy(id, byId.keySet()));
                problems.throwIfErrors();
            }
        }
        return ids.get().stream().map(byId::get).collect(Collectors.toSet());
    }

    private Bus infer(Set<Bus> piece) throws InputException {
        Optional<Bus> unfed =
                only(piece, bus -> graph.edgesOf(bus).stream().noneMatch(branch -> branch.getTo() == bus));
        Optional<Bus> found = unfed.filter(breakers::containsKey)
                .or(() -> only(
                        piece,
                        bus -> breakers.containsKey(bus) && breakers.get(bus).containsAll(graph.edgesOf(bus))))
                .or(() -> unfed.filter(bus -> !occupied.contains(bus)))
                .or(() -> only(piece, bus -> graph.degreeOf(bus) == 1 && !occupied.contains(bus)))
                .or(() -> unfed);
        if (found.isEmpty()) {
            problems.error(
                    grid.getBuses().stream().filter(piece::contains).toList(),
                    "it is not clear which of them is the supply point",
                    "Name it, as in --set supply=BUS.");
            problems.throwIfErrors();
        }
        if (!found.equals(unfed)) {
            problems.assumed(
                    Place.NOWHERE,
                    "the sections do not all lead away from one node, and bus "
                            + found.orElseThrow().getId() + " was taken for the supply point");
        }
        return found.orElseThrow();
    }

    private static Optional<Bus> only(Set<Bus> piece, Predicate<Bus> test) {
        List<Bus> found = piece.stream().filter(test).limit(2).toList();
        return found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty();
    }
}
