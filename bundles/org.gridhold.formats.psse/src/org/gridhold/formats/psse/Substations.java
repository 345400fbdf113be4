package org.gridhold.formats.psse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Bus;
import org.gridhold.network.topology.DisjointSets;

/**
 * Maps the node-breaker records. They give the buses their positions. Where open switches part the equipment of a bus,
 * the part with most equipment keeps the bus's number, and each other part becomes a bus of its own.
 */
final class Substations {
    private static final String BRANCH_TYPES = "B23";

    private record Node(int substation, int number) {}

    private record NodeData(Entry entry, Bus bus, boolean inService) {}

    /** One end of a piece of equipment. Only a branch has other buses. */
    private record End(int bus, char type, Set<Integer> buses, String id) {
        static End of(Entry entry, String busField, char type, String idField) throws InputException {
            boolean branch = BRANCH_TYPES.indexOf(type) >= 0;
            return new End(
                    entry.bus(busField),
                    branch ? 'B' : type,
                    branch ? Set.copyOf(List.of(entry.bus("ibus"), entry.bus("jbus"), entry.bus("kbus"))) : Set.of(),
                    entry.text(idField, "1"));
        }
    }

    private record Coupler(Entry entry, Node from, Node to) {}

    private final Mapping mapping;
    private final Map<Integer, Entry> stations = new HashMap<>();
    private final Map<Node, NodeData> nodes = new HashMap<>();
    private final DisjointSets<Node> joined = new DisjointSets<>();
    private final List<Coupler> couplers = new ArrayList<>();
    private final Map<Node, List<End>> endsByPart = new LinkedHashMap<>();
    private final Map<Node, Bus> busByPart = new HashMap<>();
    private final Map<End, Bus> busByEnd = new HashMap<>();

    Substations(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(Section.SUBSTATION, entry -> stations.put(entry.whole("isub", 0), entry), "isub");
        mapping.each(Section.NODE, this::node, "isub", "inode");
        mapping.each(Section.NODE_SWITCH, this::nodeSwitch);
        mapping.each(Section.TERMINAL, this::terminal);
        for (Coupler coupler : couplers) {
            // A closed switch to another bus supplies a part as a branch does.
            for (Node node : List.of(coupler.from(), coupler.to())) {
                endsAt(node).add(new End(0, 'B', Set.of(), ""));
            }
        }
        split();
        for (Coupler coupler : couplers) {
            Lines.jumper(
                    mapping,
                    "Sw-" + nodes.get(coupler.from()).bus().getId() + "-"
                            + nodes.get(coupler.to()).bus().getId() + "-"
                            + coupler.entry().text("swdid", "1"),
                    coupler.entry(),
                    busByPart.get(joined.find(coupler.from())),
                    busByPart.get(joined.find(coupler.to())));
        }
        if (!nodes.isEmpty()) {
            mapping.problems.assumed(
                    mapping.data.file(),
                    "the switches of the substations stay as they are, and the nodes of a bus that closed ones join are one bus");
        }
    }

    /** The bus that the switches connect one end of a piece of equipment to, if a terminal record names that end. */
    Optional<Bus> sectionOf(Entry entry, String busField, char type, String idField) throws InputException {
        return busByEnd.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(busByEnd.get(End.of(entry, busField, type, idField)));
    }

    private void node(Entry entry) throws InputException, Omission {
        Bus bus = mapping.buses.numbered(entry, "ibus");
        int number = entry.whole("isub", 0);
        Entry station = stations.get(number);
        if (station == null) {
            throw Omission.unknown("substation", number);
        }
        nodes.put(new Node(number, entry.whole("inode", 0)), new NodeData(entry, bus, entry.isInService()));
        bus.setSubstation((number + " " + station.text("name", "")).strip());
        if (station.number("lati", 0) != 0 || station.number("long", 0) != 0) {
            bus.setLatitude(station.number("lati", 0));
            bus.setLongitude(station.number("long", 0));
        }
    }

    private void nodeSwitch(Entry entry) throws InputException, Omission {
        Node from = known(entry, "inode");
        Node to = known(entry, "jnode");
        // The status 2 is that of a switch which is stuck closed.
        if (entry.code("stat", 1, 0, 2) != 0
                && nodes.get(from).inService()
                && nodes.get(to).inService()) {
            if (nodes.get(from).bus() == nodes.get(to).bus()) {
                joined.join(from, to);
            } else {
                couplers.add(new Coupler(entry, from, to));
            }
        }
    }

    private void terminal(Entry entry) throws InputException, Omission {
        End end = End.of(
                entry, "ibus", Character.toUpperCase(entry.text("type", "?").charAt(0)), "eqid");
        endsAt(known(entry, "inode")).add(end);
    }

    private List<End> endsAt(Node node) {
        return endsByPart.computeIfAbsent(joined.find(node), part -> new ArrayList<>());
    }

    private Node known(Entry entry, String field) throws InputException, Omission {
        Node node = new Node(entry.whole("isub", 0), entry.whole(field, 0));
        if (!nodes.containsKey(node)) {
            throw Omission.unknown("node", node.number());
        }
        return node;
    }

    private void split() throws InputException {
        List<Node> parts = new ArrayList<>(endsByPart.keySet());
        parts.sort(Comparator.comparing((Node part) -> !isLive(part))
                .thenComparingInt(part -> -endsByPart.get(part).size()));
        Set<Bus> claimed = new HashSet<>();
        for (Node part : parts) {
            NodeData node = nodes.get(part);
            Bus bus = node.inService() && claimed.add(node.bus()) ? node.bus() : section(part, node);
            busByPart.put(part, bus);
            endsByPart.get(part).forEach(end -> busByEnd.put(end, bus));
        }
    }

    private boolean isLive(Node part) {
        return nodes.get(part).inService() && endsByPart.get(part).stream().anyMatch(end -> end.type() == 'B');
    }

    private Bus section(Node part, NodeData node) throws InputException {
        Bus whole = node.bus();
        Bus bus = mapping.buses.beside(whole, whole.getId(), node.entry());
        bus.setInService(whole.isInService() && isLive(part));
        bus.setRole(whole.getRole());
        bus.setMinVoltagePu(whole.getMinVoltagePu());
        bus.setMaxVoltagePu(whole.getMaxVoltagePu());
        boolean ownVoltage = node.entry().number("va", 0) != 0;
        bus.setVoltagePu(ownVoltage ? node.entry().given("vm") : whole.getVoltagePu());
        bus.setAngleDeg(ownVoltage ? node.entry().number("va") : whole.getAngleDeg());
        mapping.assume(bus, "open switches separate this section from the rest of its bus, so it is a bus of its own");
        Stream.of(whole, bus)
                .forEach(side -> mapping.suspect(side, "open switches split a bus that was whole in the solved state"));
        return bus;
    }
}
