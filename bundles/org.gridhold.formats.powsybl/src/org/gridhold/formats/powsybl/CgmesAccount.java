package org.gridhold.formats.powsybl;

import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.Terminal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridhold.api.Problems;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.Load;
import org.gridhold.network.imports.ImportLedger;

/** Accounts for the objects of a CGMES model by their class, and warns of equipment that the converter has dropped. */
final class CgmesAccount {
    /** The classes that describe equipment, or that the converter follows to connect it. */
    private static final Pattern DESCRIBING =
            Pattern.compile("Terminal|(Topological|Connectivity)Node|Substation|VoltageLevel|BaseVoltage|Line|Bay"
                    + "|(Sub)?GeographicalRegion|PowerTransformerEnd|.*TapChanger.*|.*GeneratingUnit|RegulatingControl|NonlinearShuntCompensatorPoint"
                    + "|OperationalLimit(Set|Type)|(Current|ApparentPower|Voltage)Limit|ReactiveCapabilityCurve|CurveData|Sv(Voltage|PowerFlow|TapStep|Injection"
                    + "|ShuntCompensatorSections)|DC(LineSegment|Line|Node|Terminal|TopologicalNode|ConverterUnit)|ACDCConverterDCTerminal|BoundaryPoint"
                    + "|CoordinateSystem|PositionPoint");

    private static final Pattern SWITCH =
            Pattern.compile(".*(Switch|Breaker|Disconnector)|Fuse|Jumper|Recloser|Sectionaliser|Cut");
    private static final String NODE = "Terminal.TopologicalNode";
    private static final Set<String> NODES = Set.of("BusbarSection", "Junction");

    private final Conversion conversion;
    private final XmlIndex index;
    private final ImportLedger ledger;

    CgmesAccount(Conversion conversion) {
        this.conversion = conversion;
        index = conversion.index();
        ledger = conversion.grid().ledger();
    }

    void enter() {
        Set<String> equipment = index.all("Terminal").stream()
                .map(terminal -> terminal.value("Terminal.ConductingEquipment"))
                .collect(Collectors.toSet());
        // The injection at a boundary node lives on in the boundary line there, or is replaced by the neighbour's grid.
        Set<String> atBoundary = conversion
                .network()
                .getBoundaryLineStream()
                .map(line -> line.getProperty("CGMES.EquivalentInjection", ""))
                .collect(Collectors.toSet());
        Map<String, Integer> unused = new TreeMap<>();
        List<XmlIndex.Entry> lost = new ArrayList<>();
        for (XmlIndex.Entry entry : index.all()) {
            if (entry.type().equals("Location")) {
                continue;
            }
            ledger.read("objects", 1);
            if (conversion.network().getIdentifiable(entry.id()) != null
                    || atBoundary.contains(entry.id())
                    || DESCRIBING.matcher(entry.type()).matches()
                    || NODES.contains(entry.type())) {
                ledger.used("objects", 1);
            } else if (equipment.contains(entry.id())
                    && !SWITCH.matcher(entry.type()).matches()) {
                lost.add(entry);
            } else {
                unused.merge(entry.type(), 1, Integer::sum);
            }
        }
        ledger.leftOut(
                "objects",
                unused.values().stream().mapToInt(Integer::intValue).sum(),
                "Gridhold has no use for them: "
                        + unused.entrySet().stream()
                                .map(type -> type.getValue() + " " + type.getKey())
                                .collect(Collectors.joining(", ")));
        ledger.leftOut("objects", lost.size(), "the converter has dropped this equipment");
        if (!lost.isEmpty()) {
            conversion
                    .grid()
                    .problems()
                    .warning(
                            lost.getFirst().place(),
                            "the converter has dropped " + (lost.size() == 1 ? "a piece" : lost.size() + " pieces")
                                    + " of equipment: "
                                    + Problems.few(lost.stream()
                                            .map(entry -> entry.type() + " " + entry.label())
                                            .toList()),
                            "Check that each has a name, its mandatory attributes and a node at every terminal. The converter's reports may say more.");
            standIn(lost);
        }
    }

    /** Where the solved state gives the power of a dropped injection, a load takes its place. */
    private void standIn(List<XmlIndex.Entry> lost) {
        GridAssembler grid = conversion.grid();
        Map<String, Bus> byNode = busesByNode();
        Map<String, List<XmlIndex.Entry>> terminals = index.all("Terminal").stream()
                .collect(Collectors.groupingBy(terminal -> terminal.value("Terminal.ConductingEquipment")));
        Map<String, XmlIndex.Entry> flows = new HashMap<>();
        index.all("SvPowerFlow").forEach(flow -> flows.put(flow.value("SvPowerFlow.Terminal"), flow));
        List<Load> loads = new ArrayList<>();
        for (XmlIndex.Entry equipment : lost) {
            for (XmlIndex.Entry terminal : terminals.get(equipment.id())) {
                Bus bus = byNode.get(terminal.value(NODE));
                XmlIndex.Entry flow = flows.get(terminal.id());
                if (bus != null
                        && flow != null
                        && conversion.usesSolvedState()
                        && terminals.get(equipment.id()).size() == 1
                        && Math.hypot(flow.number("SvPowerFlow.p"), flow.number("SvPowerFlow.q")) > 0) {
                    loads.add(grid.load(
                            new GridAssembler.Origin(equipment.id(), equipment.name(), equipment.place()),
                            bus,
                            flow.number("SvPowerFlow.p"),
                            flow.number("SvPowerFlow.q"),
                            true));
                } else if (bus != null) {
                    grid.suspect(bus, "the converter has dropped equipment there");
                }
            }
        }
        grid.assumed(loads, "a fixed load with the power of the solved state stands in for dropped equipment: %s");
    }

    /** PowSyBl keeps the id of each CIM terminal as an alias, such as CGMES.Terminal1, of its equipment. */
    private Map<String, Bus> busesByNode() {
        Map<String, Bus> byNode = new HashMap<>();
        for (XmlIndex.Entry terminal : index.all("Terminal")) {
            if (!terminal.value(NODE).isEmpty()
                    && conversion.network().getIdentifiable(terminal.id()) instanceof Connectable<?> part
                    && !(part instanceof BoundaryLine)) {
                String alias = part.getAliasType(terminal.id()).orElse("");
                Terminal end = part.getTerminals()
                        .get(Math.min(
                                part.getTerminals().size() - 1, alias.endsWith("3") ? 2 : alias.endsWith("2") ? 1 : 0));
                if (BusMapper.isClosed(end)) {
                    byNode.put(terminal.value(NODE), conversion.buses().at(end));
                }
            }
        }
        return byNode;
    }
}
