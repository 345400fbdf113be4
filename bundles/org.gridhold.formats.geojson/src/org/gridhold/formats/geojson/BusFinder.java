package org.gridhold.formats.geojson;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.Names;

/** Finds the buses that a GIS layer means by an id, a name or a substation. */
final class BusFinder {
    private final Function<String, Optional<Element>> byId;
    private final Map<String, List<Bus>> byName = new HashMap<>();

    BusFinder(Grid grid) {
        byId = Family.BUS.finder(grid);
        for (Bus bus : grid.getBuses()) {
            Stream.of(bus.getName(), bus.getSubstation())
                    .filter(Objects::nonNull)
                    .map(Names::squash)
                    .distinct()
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(bus));
        }
    }

    List<Bus> find(String text) {
        return byId.apply(text)
                .map(bus -> List.of((Bus) bus))
                .orElseGet(() -> byName.getOrDefault(Names.squash(text), List.of()));
    }
}
