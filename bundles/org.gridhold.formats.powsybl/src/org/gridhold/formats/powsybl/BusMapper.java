package org.gridhold.formats.powsybl;

import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.iidm.network.extensions.SubstationPosition;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;

/** The buses of a PowSyBl network, with whatever closed switches join taken as one. */
final class BusMapper {
    private final Conversion conversion;
    private final Map<String, Bus> byViewId = new HashMap<>();
    private final Map<Bus, String> levels = new LinkedHashMap<>();

    BusMapper(Conversion conversion) {
        this.conversion = conversion;
        conversion.forEach("voltage levels", conversion.network().getVoltageLevels(), level -> {
            level.getBusView().getBuses().forEach(view -> byViewId.put(view.getId(), bus(level, view)));
            return true;
        });
        for (VoltageLevel level : conversion.network().getVoltageLevels()) {
            SlackTerminal slack = level.getExtension(SlackTerminal.class);
            if (slack != null && slack.getTerminal() != null) {
                at(slack.getTerminal()).setRole(BusRole.SLACK);
            }
        }
        conversion.leaveOut("switches", conversion.network().getSwitchCount(), "what the closed ones join is one bus");
    }

    /** The id of each bus's voltage level. */
    Map<Bus, String> levels() {
        return levels;
    }

    /** The bus of a terminal. For one that is open, it is the bus that it would close onto, or else a dead one. */
    Bus at(Terminal terminal) {
        com.powsybl.iidm.network.Bus view = Optional.ofNullable(
                        terminal.getBusView().getBus())
                .orElseGet(() -> terminal.getBusView().getConnectableBus());
        if (view != null) {
            return byViewId.get(view.getId());
        }
        Bus dead = inLevel(conversion.origin(terminal.getVoltageLevel()).part("open"), terminal.getVoltageLevel());
        dead.setInService(false);
        return dead;
    }

    static boolean isClosed(Terminal terminal) {
        return terminal.getBusView().getBus() != null;
    }

    /** Null for what PowSyBl leaves undefined or unlimited. */
    static Double known(double value) {
        return Math.abs(value) < 1e30 ? value : null;
    }

    private Bus inLevel(GridAssembler.Origin origin, VoltageLevel level) {
        Bus bus = conversion.grid().bus(origin, level.getNominalV());
        levels.put(bus, level.getId());
        level.getSubstation().ifPresent(substation -> {
            bus.setSubstation(substation.getNameOrId());
            substation.getCountry().ifPresent(country -> bus.setArea(country.name()));
            SubstationPosition position = substation.getExtension(SubstationPosition.class);
            if (position != null) {
                bus.setLatitude(position.getCoordinate().getLatitude());
                bus.setLongitude(position.getCoordinate().getLongitude());
            }
        });
        return bus;
    }

    private Bus bus(VoltageLevel level, com.powsybl.iidm.network.Bus view) {
        Identifiable<?> named = level.getTopologyKind() == TopologyKind.NODE_BREAKER
                ? view
                : level.getBusBreakerView()
                        .getBusStreamFromBusViewBusId(view.getId())
                        .min(Comparator.comparing(Identifiable::getId))
                        .orElseThrow();
        Bus bus = inLevel(
                new GridAssembler.Origin(
                        named.getId(),
                        named.getOptionalName().or(level::getOptionalName).orElse(""),
                        conversion.origin(named == view ? level : named).place()),
                level);
        bus.setVoltagePu(view.getV() > 0 ? view.getV() / level.getNominalV() : null);
        bus.setAngleDeg(Double.isNaN(view.getAngle()) ? 0 : view.getAngle());
        bus.setMinVoltagePu(level.getLowVoltageLimit() > 0 ? level.getLowVoltageLimit() / level.getNominalV() : null);
        bus.setMaxVoltagePu(level.getHighVoltageLimit() > 0 ? level.getHighVoltageLimit() / level.getNominalV() : null);
        return bus;
    }
}
