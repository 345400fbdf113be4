package org.gridhold.formats.opendss;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.formats.opendss.script.Conductor;
import org.gridhold.formats.opendss.script.LengthUnit;
import org.gridhold.formats.opendss.script.LineObject;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.formats.opendss.script.TransformerObject;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Construction;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Transformer;

/** Makes the buses with their voltages, and one balanced branch of each section. */
final class BranchMapper {
    /** Switches have next to no impedance, and a power flow cannot divide by that. */
    private static final double LEAST_REACTANCE_PU = 1e-6;

    /** In any unit, such a line is no longer than 1.6 m. */
    private static final double CONNECTOR_LENGTH = 0.001;

    /** One element in per unit. A rating that the script does not give is NaN. */
    private record Part(Complex series, Complex shunt, double ratingMva) {}

    private final Mapping mapping;
    private final Topology topology;
    private final Set<String> splitPhase = new HashSet<>();
    private int merged;
    private double mergedKm;
    private final List<String> cables = new ArrayList<>();

    BranchMapper(Mapping mapping, Topology topology) {
        this.mapping = mapping;
        this.topology = topology;
    }

    void map() {
        topology.buses().forEach(this::addBus);
        topology.sections().forEach(this::addBranch);
        if (merged > 0) {
            mapping.assume(
                    "elements that join the same two buses are merged into one branch with the length of the longest, which takes away "
                            + merged + " of them and " + Numbers.brief(mergedKm) + " km of line",
                    "");
        }
        mapping.assume(
                "the impedances and ratings are those of a balanced equivalent, in which the phases of a branch share its power equally, "
                        + "the taps stay where the script sets them, and the source has no impedance",
                "");
        mapping.assume(
                "lines are overhead unless their conductors, their LineType or their names show a cable, which is so for "
                        + cables.size() + " of them" + (cables.isEmpty() ? "" : ": " + Problems.few(cables)),
                "To change that, set import.cables or import.overhead.");
    }

    private void addBus(String name) {
        Bus bus = mapping.add(
                mapping.grid().getBuses(),
                GridFactory.eINSTANCE.createBus(),
                name,
                topology.at(name).getFirst());
        Optional<Section> section = topology.feeding(name);
        Optional<String> above = section.map(Section::from).or(() -> topology.acrossOpenLine(name));
        Double kv = above.map(mapping::bus).map(Bus::getNominalKv).orElse(null);
        boolean split = above.filter(splitPhase::contains).isPresent();
        if (section.isPresent() && section.get().lead() instanceof TransformerObject transformer) {
            TransformerImpedance unit =
                    TransformerImpedance.of(transformer, section.get().from(), name);
            // A regulator has equal windings, and leaves the voltage level as it is.
            kv = kv != null && unit.from().kv() == unit.to().kv()
                    ? kv
                    : Double.valueOf(new BigDecimal(unit.toKv())
                            .round(new MathContext(4))
                            .doubleValue());
            split = unit.centreTapped();
        }
        bus.setNominalKv(topology.sources().stream()
                .filter(source -> Topology.busOf(source).equals(name))
                .findFirst()
                .map(source -> source.number("basekv", 115) * (source.phases() == 1 ? Math.sqrt(3) : 1))
                .orElse(kv));
        if (split) {
            splitPhase.add(name);
        }
    }

    private void addBranch(Section section) {
        Branch branch =
                section.lead() instanceof TransformerObject ? GridFactory.eINSTANCE.createTransformer() : line(section);
        branch.setFrom(mapping.bus(section.from()));
        branch.setTo(mapping.bus(section.to()));
        section.setBranch(
                mapping.add(mapping.grid().getBranches(), branch, Mapping.idOf(section.lead()), section.lead()));
        if (section.elements().size() > 1) {
            merged += section.elements().size() - 1;
            branch.setName(section.elements().stream().map(ScriptObject::name).collect(Collectors.joining(" + ")));
        }
        double fromKv = Objects.requireNonNullElse(branch.getFrom().getNominalKv(), Double.NaN);
        double toKv = Objects.requireNonNullElse(branch.getTo().getNominalKv(), Double.NaN);
        List<Part> parts = section.elements().stream()
                .map(element -> part(element, section, toKv))
                .toList();
        Complex series = parts.stream()
                .map(part -> part.series().reciprocal())
                .reduce(Complex.ZERO, Complex::add)
                .reciprocal();
        Complex shunt = parts.stream().map(Part::shunt).reduce(Complex.ZERO, Complex::add);
        if (series.isNaN() || series.isInfinite() || Double.isNaN(fromKv)) {
            mapping.remarks()
                    .warn(
                            section.lead(),
                            "these elements have no impedance, because their data, their length or their voltage is incomplete",
                            "Only a power flow needs it. Complete the script, or add a table of branches.");
            return;
        }
        branch.setResistancePu(series.getReal());
        branch.setReactancePu(
                Math.abs(series.getImaginary()) < LEAST_REACTANCE_PU ? LEAST_REACTANCE_PU : series.getImaginary());
        branch.setConductancePu(shunt.getReal());
        branch.setChargingPu(shunt.getImaginary());
        double ratingMva = parts.stream().mapToDouble(Part::ratingMva).sum();
        branch.setRatingMva(ratingMva > 0 ? Double.valueOf(ratingMva) : null);
        if (branch instanceof Transformer transformer) {
            transformer.setRatio(section.elements().stream()
                    .filter(TransformerObject.class::isInstance)
                    .map(element -> TransformerImpedance.of((TransformerObject) element, section.from(), section.to()))
                    .mapToDouble(unit -> unit.from().tap()
                            / unit.to().tap()
                            * (unit.from().kv() == unit.to().kv() ? 1 : unit.fromKv() / unit.toKv())
                            * toKv
                            / fromKv)
                    .average()
                    .orElseThrow());
        }
    }

    private Part part(ScriptObject element, Section section, double kv) {
        double baseMva = mapping.grid().getBaseMva();
        double baseOhms = kv * kv / baseMva;
        if (element instanceof TransformerObject transformer) {
            TransformerImpedance unit = TransformerImpedance.of(transformer, section.from(), section.to());
            double size = transformer.windings().getFirst().kva() / 1000 / baseMva;
            double voltage = unit.to().tap() * (unit.from().kv() == unit.to().kv() ? 1 : unit.toKv() / kv);
            return new Part(
                    unit.percent().multiply(voltage * voltage / 100 / size),
                    new Complex(element.number("%noloadloss", 0), -element.number("%imag", 0)).multiply(size / 100),
                    (unit.centreTapped()
                                    ? unit.from().kva()
                                    : Math.min(unit.from().kva(), unit.to().kva()))
                            / 1000);
        }
        if (element instanceof LineObject line) {
            if (Stream.of("r1", "x1", "rmatrix", "xmatrix").noneMatch(line::has)
                    && line.conductors().isEmpty()) {
                mapping.remarks().assume(line, "lines with no impedance in the script have the default of OpenDSS", "");
            }
            LineImpedance own = LineImpedance.of(
                    line,
                    1000 * lengthKm(line),
                    splitPhase.contains(section.from()),
                    mapping.circuit().frequencyHz());
            double amps = line.number(
                    "normamps",
                    line.conductors().stream()
                            .findFirst()
                            .map(wire -> wire.data().number("normamps", Double.NaN))
                            .orElse(Double.NaN));
            return new Part(
                    own.ohms().divide(baseOhms),
                    new Complex(0, own.siemens() * baseOhms),
                    own.phases() * kv / Math.sqrt(3) * amps / 1000);
        }
        return new Part(
                Reactances.ohms(element, mapping.circuit().frequencyHz()).divide(baseOhms), Complex.ZERO, Double.NaN);
    }

    private Line line(Section section) {
        Line line = GridFactory.eINSTANCE.createLine();
        double[] km = section.elements().stream()
                .mapToDouble(element -> element instanceof LineObject own ? lengthKm(own) : 0)
                .toArray();
        double longest = DoubleStream.of(km).max().orElseThrow();
        if (!Double.isNaN(longest)) {
            line.setLengthKm(longest);
            mergedKm += DoubleStream.of(km).sum() - longest;
        }
        boolean cable =
                section.elements().stream().allMatch(element -> element instanceof LineObject own && isCable(own));
        line.setConstruction(cable ? Construction.CABLE : Construction.OVERHEAD);
        if (cable) {
            cables.add(Mapping.idOf(section.lead()));
        }
        return line;
    }

    /** NaN if the unit is unknown. */
    private double lengthKm(LineObject line) {
        Optional<LengthUnit> unit = line.lengthUnit();
        if (unit.isEmpty() && line.forgottenUnit().isPresent()) {
            unit = line.forgottenUnit();
            mapping.remarks()
                    .assume(
                            line,
                            "lines keep the unit of length that the script gave, although OpenDSS forgets it after an impedance or like=",
                            "");
        } else if (unit.isEmpty() && line.isSwitch() && line.length() <= CONNECTOR_LENGTH) {
            return 0;
        } else if (unit.isEmpty() && (line.has("length") ? line.length() <= CONNECTOR_LENGTH : line.has("r1"))) {
            mapping.remarks()
                    .assume(
                            line,
                            "lines with no unit and next to no length, or with an impedance and no length, are connectors of length 0",
                            "");
            return 0;
        } else if (unit.isEmpty()) {
            unit = mapping.options().find(Options.LENGTH_UNIT);
            if (unit.isEmpty()) {
                mapping.remarks()
                        .warn(
                                line,
                                "the lengths of these lines have no unit, so they are left unknown",
                                "Add units= to the lines or their line codes, or set import.length_unit, for example to kft.");
                return Double.NaN;
            }
            mapping.remarks()
                    .assume(
                            line,
                            "lengths with no unit are in " + unit.get().name().toLowerCase(Locale.ROOT),
                            "");
        }
        return line.length() * unit.orElseThrow().metres() / 1000;
    }

    private boolean isCable(LineObject line) {
        List<String> names = Stream.concat(
                        Stream.of(line),
                        Stream.of("linecode", "geometry", "spacing")
                                .flatMap(property -> line.reference(property).stream()))
                .map(ScriptObject::name)
                .toList();
        boolean overhead = names.stream().anyMatch(name -> mapping.fits(Options.OVERHEAD, name));
        boolean named = names.stream().anyMatch(name -> mapping.fits(Options.CABLES, name));
        boolean byName = named && (mapping.options().isSet(Options.CABLES) || !line.has("linetype"));
        return !overhead
                && (byName
                        || line.text("linetype").startsWith("ug")
                        || line.conductors().stream().anyMatch(Conductor::isCable));
    }
}
