package org.gridhold.formats.opendss;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridhold.formats.opendss.Topology.OpenPoint;
import org.gridhold.formats.opendss.script.LineObject;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.formats.opendss.script.Terminal;
import org.gridhold.model.Branch;
import org.gridhold.model.BranchEnd;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Tie;

/** Makes the breakers, fuses, switches and ties. */
final class DeviceMapper {

    /** An open line that is shorter than this stands for a switch. */
    private static final double SPAN_M = 50;

    /** How a script marks the loose end of a closed switch that stands for an open one. */
    private static final Pattern DUMMY_BUS = Pattern.compile("(.+?)[_-]?open");

    private record Site(Branch branch, BranchEnd end) {}

    private final Mapping mapping;
    private final Topology topology;
    private final Map<ScriptObject, Section> sections = new HashMap<>();
    private final Map<Site, Device> devices = new HashMap<>();
    private final Set<ScriptObject> controlled = new HashSet<>();

    DeviceMapper(Mapping mapping, Topology topology) {
        this.mapping = mapping;
        this.topology = topology;
        topology.sections()
                .forEach(section -> section.elements().forEach(element -> sections.putIfAbsent(element, section)));
    }

    void map(Feeders feeders) {
        // One end of a branch holds one device, and the first to be placed stays.
        mapping.circuit()
                .all(ObjectClass.RELAY, ObjectClass.RECLOSER)
                .forEach(relay -> place(relay, DeviceKind.BREAKER));
        mapping.circuit().all(ObjectClass.FUSE).forEach(fuse -> place(fuse, DeviceKind.FUSE));
        mapping.circuit().all(ObjectClass.SWT_CONTROL).forEach(control -> place(control, DeviceKind.SWITCH));
        topology.sections().forEach(this::placeSwitch);
        if (mapping.options().get(Options.HEAD_BREAKERS)) {
            feeders.heads().forEach(this::protect);
        }
        Set<Set<String>> tied = new HashSet<>();
        for (OpenPoint point : topology.openPoints()) {
            if (topology.joins(point.from(), point.to()) || !tied.add(Set.of(point.from(), point.to()))) {
                mapping.remarks()
                        .ignore(
                                point.element(),
                                "open elements beside a closed one, or beside another tie, are left out");
            } else {
                tie(point);
            }
        }
        topology.sections().forEach(this::tieAtDummyBus);
        mapping.assume(
                switch (mapping.options().get(Options.REMOTE)) {
                            case CONTROLLED ->
                                "breakers, reclosers and the switches that have a SwtControl are operated remotely, and all else by hand";
                            case ALL -> "all breakers, switches and ties are operated remotely";
                            case NONE -> "all breakers, switches and ties are operated by hand";
                        }
                        + (mapping.grid().getTies().isEmpty() ? "" : "; ties have no limit of capacity"),
                "To change that, set import.remote, or add a table of devices or ties.");
    }

    private void place(ScriptObject control, DeviceKind kind) {
        Optional<ScriptObject> element = control.reference("switchedobj").filter(own -> control.isEnabled());
        element.filter(own -> kind != DeviceKind.FUSE).ifPresent(controlled::add);
        Section section = element.map(sections::get).orElse(null);
        if (section == null) {
            mapping.remarks()
                    .ignore(
                            control,
                            "fuses, relays, reclosers and switch controls that are disabled, or are on no closed branch, make no device");
            return;
        }
        List<Terminal> terminals = element.orElseThrow().terminals();
        String bus = terminals
                .get(Math.min(terminals.size(), (int) control.number("switchedterm", 1)) - 1)
                .bus();
        BranchEnd end = bus.equals(section.from()) ? BranchEnd.FROM : BranchEnd.TO;
        if (devices.containsKey(new Site(section.branch(), end))) {
            mapping.remarks().ignore(control, "devices at an end of a branch that has one already are merged with it");
        } else {
            add(
                    section,
                    end,
                    kind == DeviceKind.SWITCH ? kindByName(element.get()) : kind,
                    Mapping.idOf(control),
                    control);
        }
        if (kind == DeviceKind.SWITCH
                && !control.has("state")
                && (control.text("action").startsWith("o")
                        || control.text("normal").startsWith("o"))) {
            mapping.remarks()
                    .warn(
                            control,
                            "these switch controls would open their switches only in a solution, so the switches stay closed",
                            "Add State=open to make ties of them.");
        }
    }

    private void placeSwitch(Section section) {
        if (section.elements().stream().allMatch(element -> element instanceof LineObject line && line.isSwitch())) {
            DeviceKind kind = kindByName(section.lead());
            if (devicesOn(section).findAny().isEmpty()) {
                add(section, BranchEnd.FROM, kind, section.branch().getId(), section.lead());
                if (kind != DeviceKind.SWITCH) {
                    mapping.remarks()
                            .assume(
                                    section.lead(),
                                    "by their names, these switches are "
                                            + (kind == DeviceKind.FUSE ? "fuses" : "breakers"),
                                    "To change that, set import.breakers or import.fuses.");
                }
            }
        } else {
            section.elements().stream()
                    .filter(element -> element instanceof LineObject line && line.isSwitch())
                    .forEach(element -> mapping.remarks()
                            .ignore(element, "switches in parallel with another closed element make no device"));
        }
    }

    private DeviceKind kindByName(ScriptObject element) {
        boolean fuse = mapping.fits(Options.FUSES, element.name());
        return mapping.fits(Options.BREAKERS, element.name())
                ? DeviceKind.BREAKER
                : fuse ? DeviceKind.FUSE : DeviceKind.SWITCH;
    }

    /** A breaker further up serves as well, if nothing branches off between. */
    private void protect(Section head) {
        boolean guarded = Stream.iterate(
                        head,
                        Objects::nonNull,
                        section -> topology.below(section.from()).size() > 1
                                ? null
                                : topology.feeding(section.from()).orElse(null))
                .flatMap(this::devicesOn)
                .anyMatch(device -> device.getKind() != DeviceKind.SWITCH);
        if (!guarded) {
            Device breaker = devices.get(new Site(head.branch(), BranchEnd.FROM));
            if (breaker == null) {
                add(
                        head,
                        BranchEnd.FROM,
                        DeviceKind.BREAKER,
                        "breaker." + head.branch().getId(),
                        head.lead());
            } else {
                breaker.setKind(DeviceKind.BREAKER);
                breaker.setRemote(isRemote(true));
            }
            mapping.remarks()
                    .assume(
                            head.lead(),
                            "each feeder has a breaker at its head, so one is added on",
                            "To leave it out, set import.head_breakers=false.");
        }
    }

    private Stream<Device> devicesOn(Section section) {
        return Stream.of(BranchEnd.values())
                .map(end -> devices.get(new Site(section.branch(), end)))
                .filter(Objects::nonNull);
    }

    private void add(Section section, BranchEnd end, DeviceKind kind, String id, ScriptObject origin) {
        Device device = mapping.add(mapping.grid().getDevices(), GridFactory.eINSTANCE.createDevice(), id, origin);
        device.setKind(kind);
        device.setBranch(section.branch());
        device.setEnd(end);
        device.setRemote(kind != DeviceKind.FUSE
                && isRemote(kind == DeviceKind.BREAKER || origin.type() == ObjectClass.SWT_CONTROL));
        devices.put(new Site(section.branch(), end), device);
    }

    private boolean isRemote(boolean hasControl) {
        Options.Remote rule = mapping.options().get(Options.REMOTE);
        return rule == Options.Remote.ALL || rule == Options.Remote.CONTROLLED && hasControl;
    }

    private void tie(OpenPoint point) {
        ScriptObject element = point.element();
        List<String> present = Stream.of(point.from(), point.to())
                .filter(bus -> mapping.bus(bus) != null)
                .toList();
        List<String> inUse = present.stream()
                .filter(bus -> topology.at(bus).stream().anyMatch(other -> !other.isOpen()))
                .toList();
        if (present.isEmpty()) {
            mapping.remarks().ignore(element, "open elements with neither end in the grid are left out");
        } else if (present.size() == 1
                && Stream.of(point.from(), point.to())
                        .allMatch(bus -> topology.at(bus).stream().anyMatch(other -> !other.isOpen()))) {
            mapping.remarks().ignore(element, "open elements that lead to a dropped part are left out");
        } else if (present.size() == 1 || inUse.size() == 1 && mapping.options().get(Options.OUTSIDE_TIES)) {
            tieToOutside(element, (inUse.isEmpty() ? present : inUse).getFirst());
        } else {
            Tie tie = addTie(element, point.from());
            tie.setOtherBus(mapping.bus(point.to()));
            if (element instanceof LineObject line
                    && !line.isSwitch()
                    && line.lengthUnit()
                            .filter(unit -> line.length() * unit.metres() > SPAN_M)
                            .isPresent()) {
                mapping.remarks()
                        .assume(
                                line,
                                "open lines become ties, which have no length and never fail, even in a storm",
                                "To let such a line fail, close it and put an open switch at its end.");
            }
            if (inUse.size() < 2) {
                // The analyses would take a far end that nothing feeds for a supply.
                tie.setInService(false);
                noteLooseEnd(element);
            }
        }
    }

    private void tieAtDummyBus(Section section) {
        Matcher dummy = DUMMY_BUS.matcher(section.to());
        if (section.lead() instanceof LineObject line
                && line.isSwitch()
                && dummy.matches()
                && topology.at(section.to()).size() == section.elements().size()) {
            if (mapping.bus(dummy.group(1)) == null || dummy.group(1).equals(section.from())) {
                tieToOutside(line, section.to());
            } else {
                addTie(line, section.to()).setOtherBus(mapping.bus(dummy.group(1)));
                mapping.remarks()
                        .assume(
                                line,
                                "a closed switch that ends at a bus such as 300_open is a tie to the bus 300",
                                "");
            }
        }
    }

    private void tieToOutside(ScriptObject element, String bus) {
        boolean supplies = mapping.options().get(Options.OUTSIDE_TIES);
        addTie(element, bus).setInService(supplies);
        if (supplies) {
            mapping.remarks()
                    .assume(element, "open points with nothing beyond them lead to a supply outside the model", "");
        } else {
            noteLooseEnd(element);
        }
    }

    private void noteLooseEnd(ScriptObject element) {
        mapping.remarks()
                .assume(
                        element,
                        "open points with nothing beyond them are ties that are out of service",
                        "If they lead to other feeders, set import.outside_ties=true.");
    }

    private Tie addTie(ScriptObject element, String bus) {
        Tie tie = mapping.add(
                mapping.grid().getTies(), GridFactory.eINSTANCE.createTie(), Mapping.idOf(element), element);
        tie.setBus(mapping.bus(bus));
        boolean breaker =
                element instanceof LineObject line && line.isSwitch() && kindByName(line) == DeviceKind.BREAKER;
        tie.setRemote(isRemote(breaker || controlled.contains(element)));
        return tie;
    }
}
