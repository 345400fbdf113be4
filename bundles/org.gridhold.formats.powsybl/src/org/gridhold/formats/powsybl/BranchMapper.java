package org.gridhold.formats.powsybl;

import com.powsybl.iidm.network.ApparentPowerLimits;
import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.CurrentLimits;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.PhaseTapChanger;
import com.powsybl.iidm.network.PhaseTapChangerStep;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.TapChanger;
import com.powsybl.iidm.network.TapChangerStep;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.extensions.LinePosition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.hazard.Site;
import org.gridhold.equipment.Circuit;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Generator;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Transformer;

/** Turns lines and transformers, which PowSyBl holds in ohms and siemens, into branches in per unit. */
final class BranchMapper {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;

    /** Enough of a line's impedance for a power flow to converge, and too little to move its charging noticeably. */
    private static final double BASE_SHARE = 0.02;

    /** Neighbours call one level 380 and 400 kV, or 220 and 225 kV. */
    private static final double SAME_LEVEL = 0.15;

    private static final double NOTICEABLE_MVA = 0.1;

    private record Ends(Bus from, Bus to, boolean inService) {}

    private final Conversion conversion;
    private final GridAssembler grid;
    private final BusMapper buses;
    private final Map<String, Bus> boundaries = new HashMap<>();

    BranchMapper(Conversion conversion) {
        this.conversion = conversion;
        grid = conversion.grid();
        buses = conversion.buses();
    }

    void map() {
        conversion.forEach("lines", conversion.network().getLines(), this::line);
        conversion.forEach(
                "two-winding transformers", conversion.network().getTwoWindingsTransformers(), this::transformer);
        conversion.forEach(
                "three-winding transformers", conversion.network().getThreeWindingsTransformers(), this::star);
        conversion.forEach("lines to a boundary", conversion.network().getBoundaryLines(), this::boundary);
        grid.assumed("every line is overhead");
    }

    private boolean line(com.powsybl.iidm.network.Line source) {
        Optional<Ends> ends = ends("lines", source);
        ends.ifPresent(at -> {
            Branch line = addLine(
                    source,
                    at,
                    new Circuit(
                            1,
                            0,
                            source.getR(),
                            source.getX(),
                            source.getG1(),
                            source.getB1(),
                            source.getG2(),
                            source.getB2()));
            rate(line, source.getCurrentLimits1(), source.getApparentPowerLimits1(), at.from());
            rate(line, source.getCurrentLimits2(), source.getApparentPowerLimits2(), at.to());
        });
        return ends.isPresent();
    }

    private Branch addLine(Identifiable<?> source, Ends ends, Circuit whole) {
        Circuit ohms = whole;
        GridAssembler.Origin origin = conversion.origin(source);
        Bus from = ends.from();
        double ratio = from.getNominalKv() / ends.to().getNominalKv();
        if (ratio != 1 && (Math.abs(Math.log(ratio)) > SAME_LEVEL || whole.b1() * whole.b2() < 0)) {
            // PowSyBl's converters write a transformer of nominal ratio as a line with large shunts of opposite signs.
            grid.assumed("a line between two different voltage levels is a transformer");
            return connect(FACTORY.createTransformer(), origin, ends, whole);
        }
        if (ratio != 1) {
            // In per unit such a line has a ratio. A transformer takes that, so that a storm still finds a line.
            from = grid.innerBus(origin.part("base"), ends.from(), ends.to().getNominalKv());
            from.setInService(ends.inService());
            connect(
                    FACTORY.createTransformer(),
                    origin.part("base"),
                    new Ends(ends.from(), from, ends.inService()),
                    Circuit.pi(whole.r(), whole.x(), 0, 0).scaled(BASE_SHARE));
            ohms = new Circuit(
                    1,
                    0,
                    whole.r() * (1 - BASE_SHARE),
                    whole.x() * (1 - BASE_SHARE),
                    whole.g1(),
                    whole.b1(),
                    whole.g2(),
                    whole.b2());
            grid.assumed(
                    "a line between two nominal voltages starts with a transformer, whose id ends in _base and which has 2 % of its impedance");
        }
        Line line = connect(FACTORY.createLine(), origin, new Ends(from, ends.to(), ends.inService()), ohms);
        conversion.lines().put(source.getId(), line);
        if (source.getExtensionByName(LinePosition.NAME) instanceof LinePosition<?> position) {
            GridAssembler.route(
                    line,
                    position.getCoordinates().stream()
                            .map(bend -> new Site.Position(bend.getLatitude(), bend.getLongitude()))
                            .toList());
        }
        return line;
    }

    private boolean transformer(TwoWindingsTransformer source) {
        Optional<Ends> ends = ends("two-winding transformers", source);
        ends.ifPresent(at -> {
            Branch branch = addTransformer(
                    conversion.origin(source),
                    at,
                    new Circuit(
                            source.getRatedU1() / source.getRatedU2(),
                            0,
                            source.getR(),
                            source.getX(),
                            source.getG(),
                            source.getB(),
                            0,
                            0),
                    source.getRatioTapChanger(),
                    source.getPhaseTapChanger());
            rate(branch, source.getCurrentLimits1(), source.getApparentPowerLimits1(), at.from());
            rate(branch, source.getCurrentLimits2(), source.getApparentPowerLimits2(), at.to());
        });
        return ends.isPresent();
    }

    private boolean star(ThreeWindingsTransformer source) {
        List<Bus> at =
                source.getLegStream().map(leg -> buses.at(leg.getTerminal())).toList();
        Bus star = grid.innerBus(conversion.origin(source).part("star"), at.getFirst(), source.getRatedU0());
        star.setInService(source.getLegStream().anyMatch(leg -> BusMapper.isClosed(leg.getTerminal())));
        for (ThreeWindingsTransformer.Leg leg : source.getLegs()) {
            int side = leg.getSide().getNum();
            Branch branch = addTransformer(
                    conversion.origin(source).part(String.valueOf(side)),
                    new Ends(at.get(side - 1), star, BusMapper.isClosed(leg.getTerminal())),
                    new Circuit(
                            leg.getRatedU() / source.getRatedU0(),
                            0,
                            leg.getR(),
                            leg.getX(),
                            leg.getG(),
                            leg.getB(),
                            0,
                            0),
                    leg.getRatioTapChanger(),
                    leg.getPhaseTapChanger());
            rate(branch, leg.getCurrentLimits(), leg.getApparentPowerLimits(), branch.getFrom());
        }
        grid.assumed("a three-winding transformer is three transformers around a star bus");
        return true;
    }

    /** The two halves of a tie line meet at their boundary. A lone half ends in what the neighbour takes or gives. */
    private boolean boundary(BoundaryLine source) {
        Bus near = buses.at(source.getTerminal());
        GridAssembler.Origin origin = conversion.origin(source);
        Bus far = boundaries.computeIfAbsent(
                source.getTieLine().map(tie -> tie.getId()).orElse(source.getId()),
                id -> grid.innerBus(
                        new GridAssembler.Origin(
                                Objects.requireNonNullElse(source.getPairingKey(), id + " boundary"),
                                "",
                                origin.place()),
                        near,
                        near.getNominalKv()));
        Branch line = addLine(
                source,
                new Ends(near, far, BusMapper.isClosed(source.getTerminal())),
                new Circuit(1, 0, source.getR(), source.getX(), source.getG(), source.getB(), 0, 0));
        rate(line, source.getCurrentLimits(), source.getApparentPowerLimits(), near);
        if (!source.isPaired()) {
            BoundaryLine.Generation given = source.getGeneration();
            boolean regulates = given != null && given.isVoltageRegulationOn();
            grid.load(
                    origin,
                    far,
                    orZero(source.getP0()) - (given == null ? 0 : orZero(given.getTargetP())),
                    orZero(source.getQ0()) - (given == null || regulates ? 0 : orZero(given.getTargetQ())),
                    line.isInService());
            if (regulates) {
                Generator neighbour = grid.unit(origin, far, 0, 0, line.isInService());
                neighbour.setMaxMw(0.0);
                GridAssembler.regulate(neighbour, given.getTargetV() / far.getNominalKv(), BusRole.PV);
            }
            grid.assumed("the exchange on each line to a neighbour is a fixed load");
        }
        return true;
    }

    private Branch addTransformer(
            GridAssembler.Origin origin, Ends ends, Circuit ohms, RatioTapChanger ratio, PhaseTapChanger phase) {
        Transformer branch = FACTORY.createTransformer();
        if (Math.hypot(ohms.g1(), ohms.b1()) * Math.pow(ends.to().getNominalKv(), 2) > NOTICEABLE_MVA) {
            Stream.of(ends.from(), ends.to())
                    .forEach(
                            bus -> grid.suspect(
                                    bus,
                                    "the file's solver modelled a transformer's tap or magnetising admittance in another way than PowSyBl"));
        }
        return connect(branch, origin, ends, tapped(tapped(ohms, ratio, branch), phase, branch));
    }

    private Circuit tapped(Circuit plain, TapChanger<?, ?, ?, ?> changer, Branch branch) {
        if (changer == null) {
            return plain;
        }
        grid.assumed("tap changers stay at their present steps");
        int set = changer.findTapPosition().orElse(changer.getNeutralPosition().orElse(changer.getLowTapPosition()));
        int position =
                conversion.usesSolvedState() ? changer.findSolvedTapPosition().orElse(set) : set;
        if (position != set) {
            conversion.moved(branch);
        }
        TapChangerStep<?> step = changer.getStep(position);
        return new Circuit(
                plain.ratio() / step.getRho(),
                plain.shiftDeg() - (step instanceof PhaseTapChangerStep shifting ? shifting.getAlpha() : 0),
                plain.r() * (1 + step.getR() / 100),
                plain.x() * (1 + step.getX() / 100),
                plain.g1() * (1 + step.getG() / 100),
                plain.b1() * (1 + step.getB() / 100),
                0,
                0);
    }

    private <B extends Branch> B connect(B branch, GridAssembler.Origin origin, Ends ends, Circuit ohms) {
        return grid.connect(
                branch,
                origin,
                ends.from(),
                ends.to(),
                ends.inService(),
                ohms.scaled(1 / grid.baseOhm(ends.to()))
                        .turned(ends.to().getNominalKv() / ends.from().getNominalKv(), 0));
    }

    /** Empty for a branch that the closed switches have made a loop. */
    private Optional<Ends> ends(String kind, com.powsybl.iidm.network.Branch<?> source) {
        Terminal one = source.getTerminal1();
        Terminal other = source.getTerminal2();
        GridAssembler.Origin origin = conversion.origin(source);
        Ends ends = new Ends(buses.at(one), buses.at(other), BusMapper.isClosed(one) || BusMapper.isClosed(other));
        if (BusMapper.isClosed(one) != BusMapper.isClosed(other)) {
            Bus beside = BusMapper.isClosed(one) ? ends.to() : ends.from();
            Bus open = grid.innerBus(origin.part("open end"), beside, beside.getNominalKv());
            grid.assumed(
                    "a branch that is open at one end stays charged, and ends at a bus whose id ends in _open_end");
            return Optional.of(
                    BusMapper.isClosed(one) ? new Ends(ends.from(), open, true) : new Ends(open, ends.to(), true));
        }
        if (ends.from() == ends.to()) {
            grid.ledger()
                    .leftOut(
                            kind,
                            conversion
                                    .index()
                                    .find(origin.id())
                                    .map(XmlIndex.Entry::label)
                                    .orElse(origin.id()),
                            origin.place(),
                            "both ends are at one bus");
            grid.suspect(ends.from(), "a branch with both ends at one bus is left out, with its charging");
            return Optional.empty();
        }
        return Optional.of(ends);
    }

    /** The least of the permanent limits is the rating. */
    private static void rate(
            Branch branch, Optional<CurrentLimits> current, Optional<ApparentPowerLimits> power, Bus end) {
        current.ifPresent(limits ->
                GridAssembler.rate(branch, Math.sqrt(3) * limits.getPermanentLimit() * end.getNominalKv() / 1000));
        power.ifPresent(limits -> GridAssembler.rate(branch, limits.getPermanentLimit()));
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
