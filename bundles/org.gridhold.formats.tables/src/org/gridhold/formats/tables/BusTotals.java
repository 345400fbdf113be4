package org.gridhold.formats.tables;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.Asset;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.GridFactory;
import org.gridhold.model.GridPackage.Literals;
import org.gridhold.model.meta.Family;

/**
 * The demand and the shunt that a table of buses gives for each bus. Each is the total at its bus, so it describes what
 * an earlier source has put there and is not added to that.
 */
final class BusTotals {
    private static final double SAME = 1e-6;

    /** A family of assets at buses, with the columns of its active and reactive power. */
    private record Kind(Family family, Map<InputColumn<Double>, EAttribute> columns, String noun) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    Family.LOAD,
                    Map.of(
                            Layout.BUS_DEMAND_MW,
                            Literals.LOAD__DEMAND_MW,
                            Layout.BUS_DEMAND_MVAR,
                            Literals.LOAD__DEMAND_MVAR),
                    "demand"),
            new Kind(
                    Family.SHUNT,
                    Map.of(
                            Layout.BUS_SHUNT_MW,
                            Literals.SHUNT__CONDUCTANCE_MW,
                            Layout.BUS_SHUNT_MVAR,
                            Literals.SHUNT__SUSCEPTANCE_MVAR),
                    "shunt"));

    private final Merge merge;
    private final Map<Family, Set<String>> changed = new EnumMap<>(Family.class);
    private final Map<Family, Set<String>> added = new EnumMap<>(Family.class);

    BusTotals(Merge merge) {
        this.merge = merge;
    }

    void read(Bus bus, InputRow row) {
        for (Kind kind : KINDS) {
            boolean given = kind.columns().keySet().stream()
                    .anyMatch(column -> row.find(column).orElse(0.0) != 0);
            List<Asset> present = merge.earlierAt(kind.family(), bus);
            // Tables of buses leave out switched shunts, so a shunt of 0 removes nothing.
            if (!present.isEmpty() && (given || kind.family() == Family.LOAD)) {
                kind.columns()
                        .forEach((column, feature) -> row.find(column).ifPresent(total -> {
                            if (share(total, present, feature)) {
                                changed.computeIfAbsent(kind.family(), key -> new LinkedHashSet<>())
                                        .add(bus.getId());
                            }
                        }));
            } else if (given) {
                Element asset = own(kind.family(), bus, row);
                kind.columns()
                        .forEach((column, feature) -> row.find(column).ifPresent(value -> asset.eSet(feature, value)));
            }
        }
    }

    void report(Place table) {
        for (Kind kind : KINDS) {
            if (changed.containsKey(kind.family())) {
                merge.problems()
                        .assumed(
                                table,
                                "its " + kind.noun()
                                        + " is the total at each bus, and replaces that of the earlier sources at the buses "
                                        + Problems.few(changed.get(kind.family())));
            }
            if (added.containsKey(kind.family()) && merge.existedBefore(kind.family())) {
                merge.problems()
                        .warning(
                                table,
                                "it adds a " + kind.family().noun()
                                        + " where the earlier sources have none, at the buses "
                                        + Problems.few(added.get(kind.family())),
                                "If the table is only meant to describe the buses, remove its columns of " + kind.noun()
                                        + ".");
            }
        }
    }

    /** The asset that stands for a bus's total. It has the bus's id, unless an asset at another bus does. */
    private Element own(Family family, Bus bus, InputRow row) {
        EStructuralFeature at = family.type().getEStructuralFeature("bus");
        String id = bus.getId();
        while (merge.find(family, id)
                .filter(other -> other.eGet(at) != null && other.eGet(at) != bus)
                .isPresent()) {
            id += "_bus";
        }
        String free = id;
        Element asset = merge.find(family, id)
                .orElseGet(() -> merge.add((Element) GridFactory.eINSTANCE.create(family.type()), free, row.place()));
        asset.eSet(at, bus);
        added.computeIfAbsent(family, key -> new LinkedHashSet<>()).add(bus.getId());
        return asset;
    }

    /** Shares a total among assets in the proportions that they have. Returns whether their sum has changed. */
    private static boolean share(double total, List<Asset> assets, EAttribute feature) {
        double[] values = assets.stream()
                .mapToDouble(asset -> asset.eGet(feature) instanceof Double value ? value : 0)
                .toArray();
        double sum = DoubleStream.of(values).sum();
        for (int i = 0; i < values.length; i++) {
            assets.get(i).eSet(feature, total * (sum == 0 ? 1.0 / values.length : values[i] / sum));
        }
        return Math.abs(total - sum) > SAME;
    }
}
