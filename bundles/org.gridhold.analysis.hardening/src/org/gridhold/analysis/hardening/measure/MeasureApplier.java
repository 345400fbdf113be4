package org.gridhold.analysis.hardening.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Radial;
import org.gridhold.feeder.storm.DrawnFaults;
import org.gridhold.model.Asset;
import org.gridhold.model.AssetClass;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Component;
import org.gridhold.model.Construction;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.model.meta.IntensityUnits;
import org.gridhold.storm.exposure.CurveLibrary;
import org.gridhold.storm.exposure.Vulnerability;

/** Carries measures out on a copy of a grid. The search and the hardened grid both come from here, so they agree. */
public final class MeasureApplier {
    private final Grid grid;
    private final List<AssetClass> library;
    private final int existingUnits;
    private final Parameters parameters;
    private final Optional<Double> poleAgeYr;
    private final Equipment equipment;
    private final Map<List<String>, AssetClass> derived = new HashMap<>();

    public MeasureApplier(Grid original, boolean feeders, Parameters parameters) throws InputException {
        this.parameters = parameters;
        grid = EcoreUtil.copy(original);
        existingUnits = grid.getGenerators().size();
        poleAgeYr = feeders ? Optional.of(parameters.get(DrawnFaults.POLE_AGE)) : Optional.empty();
        equipment = new Equipment(
                grid, feeders ? Optional.of(Radial.of(grid, parameters, new Problems())) : Optional.empty());
        library = parameters.get(Vulnerability.ASSUME_CURVES) ? CurveLibrary.classes() : List.of();
    }

    public Grid grid() {
        return grid;
    }

    /** Returns the assets that were changed or added. */
    public List<Asset> apply(Measure measure) {
        if (measure.kind().isEquipment()) {
            return equipment.add(measure);
        }
        List<Asset> assets = new ArrayList<>(measure.assets(grid));
        switch (measure.kind()) {
            case STRENGTHEN, POLES ->
                assets.forEach(line ->
                        reclass(line, measure, "", Intensity.WIND_SPEED, curve -> stretch(curve, measure.amount())));
            case TRIM -> assets.forEach(line -> trim((Line) line, measure));
            case UNDERGROUND ->
                assets.forEach(line -> {
                    ((Line) line).setConstruction(Construction.CABLE);
                    line.setAssetClass(null);
                });
            case PROTECT -> {
                Asset bus = assets.getFirst();
                // A wall is priced for the plants that stand today.
                grid.getGenerators().stream()
                        .limit(existingUnits)
                        .filter(unit -> unit.getBus() == bus)
                        .forEach(assets::add);
                assets.forEach(asset ->
                        reclass(asset, measure, "", Intensity.WATER_DEPTH, curve -> wall(curve, measure.amount())));
            }
            default -> assets.clear();
        }
        return assets;
    }

    /** The grid, named as hardened, without the devices that new ones have replaced. */
    public Grid finish() {
        Set<List<Object>> taken = new HashSet<>();
        grid.getDevices()
                .removeAll(List.copyOf(grid.getDevices()).reversed().stream()
                        .filter(device ->
                                device.isInService() && !taken.add(List.of(device.getBranch(), device.getEnd())))
                        .toList());
        grid.setName(grid.getName() + ", hardened");
        return grid;
    }

    /** Fewer faults on each kilometre are as many on a longer stretch. A curve for the whole line first gets the line's own length. */
    private void trim(Line line, Measure measure) {
        double lengthKm =
                Vulnerability.lengthKm(line, parameters).filter(km -> km > 0).orElse(1.0);
        boolean perKm = Assets.classOf(line)
                .filter(type ->
                        type.getCurves().stream().anyMatch(curve -> curve.getQuantity() == Intensity.WIND_SPEED))
                .or(() -> CurveLibrary.classFor(library, line, Intensity.WIND_SPEED, poleAgeYr))
                .stream()
                .flatMap(type -> type.getCurves().stream())
                .allMatch(curve -> curve.getComponent() != Component.CONDUCTOR || curve.getReferenceLengthKm() != null);
        reclass(
                line,
                measure,
                perKm ? "" : "-" + line.getId(),
                Intensity.WIND_SPEED,
                curve -> curve.setReferenceLengthKm(
                        Objects.requireNonNullElse(curve.getReferenceLengthKm(), lengthKm) / measure.amount()));
    }

    /** Gives an asset a class like its own, with the curves of one quantity changed for the measure's parts. */
    private void reclass(
            Asset asset, Measure measure, String suffix, Intensity quantity, Consumer<FragilityCurve> change) {
        Optional<AssetClass> own = Assets.classOf(asset);
        String name = own.map(AssetClass::getId).orElse(Assets.groupOf(asset).getLiteral()) + "-"
                + measure.kind().key() + "-" + Numbers.exact(measure.amount()) + suffix;
        Optional<AssetClass> fallback = CurveLibrary.classFor(library, asset, quantity, poleAgeYr);
        asset.setAssetClass(derived.computeIfAbsent(
                List.of(
                        name,
                        Assets.groupOf(asset).getLiteral(),
                        fallback.map(AssetClass::getId).orElse("")),
                key -> {
                    AssetClass type = own.map(EcoreUtil::copy).orElseGet(GridFactory.eINSTANCE::createAssetClass);
                    if (type.getCurves().stream().noneMatch(curve -> curve.getQuantity() == quantity)) {
                        fallback.map(EcoreUtil::copy).ifPresent(offered -> {
                            type.setSupportSpacingM(
                                    type.getSupportSpacingM() != null
                                            ? type.getSupportSpacingM()
                                            : offered.getSupportSpacingM());
                            type.getCurves()
                                    .addAll(offered.getCurves().stream()
                                            .filter(curve -> curve.getQuantity() == quantity)
                                            .toList());
                        });
                    }
                    type.setId(freeId(Family.CLASS.index(grid).keySet(), name));
                    type.setDefaultFor(AssetGroup.NONE);
                    type.getCurves().forEach(curve -> curve.setId(curve.getId() + "@" + type.getId()));
                    type.getCurves().stream()
                            .filter(curve -> curve.getQuantity() == quantity
                                    && measure.kind().parts().contains(curve.getComponent()))
                            .forEach(change);
                    grid.getAssetClasses().add(type);
                    return type;
                }));
    }

    private static void stretch(FragilityCurve curve, double factor) {
        UnaryOperator<Double> times = value -> value == null ? null : value * factor;
        curve.setCritical(times.apply(curve.getCritical()));
        curve.setCollapse(times.apply(curve.getCollapse()));
        curve.setMedian(times.apply(curve.getMedian()));
        List<Double> stretched = curve.getIntensities().stream().map(times).toList();
        curve.getIntensities().clear();
        curve.getIntensities().addAll(stretched);
    }

    /** Nothing fails until the water tops the wall. */
    private static void wall(FragilityCurve curve, double heightM) {
        double height = heightM / IntensityUnits.factor(curve.getUnit());
        curve.setCritical(Math.max(height, Objects.requireNonNullElse(curve.getCritical(), 0.0)));
        if (curve.getCollapse() != null) {
            curve.setCollapse(Math.max(curve.getCollapse(), curve.getCritical()));
        }
    }

    static String freeId(Set<String> taken, String wanted) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? wanted : wanted + "-" + n)
                .filter(id -> !taken.contains(id))
                .findFirst()
                .orElseThrow();
    }
}
