package org.gridhold.analysis.hardening.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.Numbers;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Asset;
import org.gridhold.model.AssetClass;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Bus;
import org.gridhold.model.Construction;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.model.meta.IntensityUnits;
import org.gridhold.storm.damage.RepairRules;
import org.gridhold.storm.exposure.CurveLibrary;
import org.gridhold.storm.exposure.Vulnerability;

/** Carries measures out on a copy of a grid. The search and the hardened grid both come from here, so they agree. */
public final class MeasureApplier {
    private final Grid grid;
    private final List<AssetClass> library;
    private final int existingUnits;
    private final OptionalDouble highestCostPerMwh;
    private final Map<List<String>, AssetClass> derived = new HashMap<>();

    public MeasureApplier(Grid original, Parameters parameters) {
        grid = EcoreUtil.copy(original);
        existingUnits = grid.getGenerators().size();
        highestCostPerMwh = grid.getGenerators().stream()
                .filter(Generator::isInService)
                .flatMapToDouble(MeasureApplier::marginalCosts)
                .max();
        library = parameters.get(Vulnerability.ASSUME_CURVES) ? CurveLibrary.classes() : List.of();
    }

    public Grid grid() {
        return grid;
    }

    /** Returns the assets that were changed or added. */
    public List<Asset> apply(Measure measure) {
        List<Asset> assets = new ArrayList<>();
        measure.targets()
                .forEach(index -> assets.add(
                        measure.isOnLines()
                                ? grid.getBranches().get(index)
                                : grid.getBuses().get(index)));
        switch (measure.kind()) {
            case STRENGTHEN ->
                assets.forEach(line ->
                        reclass(line, measure, Intensity.WIND_SPEED, curve -> stretch(curve, measure.amount())));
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
                        reclass(asset, measure, Intensity.WATER_DEPTH, curve -> wall(curve, measure.amount())));
            }
            case GENERATION -> assets.set(0, newUnit((Bus) assets.getFirst(), measure));
            case CREWS, FASTER_REPAIR -> assets.clear();
        }
        return assets;
    }

    /** Names the grid as hardened, and stores the plan's crews and repair times as its study defaults. */
    public void finish(RepairRules repair) {
        if (repair.crews() != Integer.MAX_VALUE) {
            grid.getStudyDefaults().put(RepairRules.CREWS.key(), String.valueOf(repair.crews()));
        }
        if (repair.timeFactor() != 1) {
            grid.getStudyDefaults().put(RepairRules.TIME_FACTOR.key(), Numbers.exact(repair.timeFactor()));
        }
        grid.setName(grid.getName() + ", hardened");
    }

    private Generator newUnit(Bus bus, Measure measure) {
        double mw = measure.amount();
        Generator unit = GridFactory.eINSTANCE.createGenerator();
        unit.setId(measure.unitId());
        // With no cost, it would take the whole grid off its least-cost dispatch before a cascade.
        highestCostPerMwh.ifPresent(unit::setCostPerMwh);
        unit.setBus(bus);
        unit.setMaxMw(mw);
        unit.setMinMvar(-mw / 3);
        unit.setMaxMvar(mw / 3);
        grid.getGenerators().add(unit);
        return unit;
    }

    /** Gives an asset a class like its own, with the curves of one quantity changed. */
    private void reclass(Asset asset, Measure measure, Intensity quantity, Consumer<FragilityCurve> change) {
        Optional<AssetClass> own = Assets.classOf(asset);
        String name = own.map(AssetClass::getId).orElse(Assets.groupOf(asset).getLiteral()) + "-"
                + measure.kind().key() + "-" + Numbers.exact(measure.amount());
        Optional<AssetClass> fallback = CurveLibrary.classFor(library, asset, quantity, Optional.empty());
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
                            .filter(curve -> curve.getQuantity() == quantity)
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

    private static DoubleStream marginalCosts(Generator unit) {
        List<Double> mw = unit.getCostPointsMw();
        if (mw.size() >= 2) {
            return IntStream.range(1, mw.size())
                    .mapToDouble(i -> (unit.getCostPointsPerH().get(i)
                                    - unit.getCostPointsPerH().get(i - 1))
                            / (mw.get(i) - mw.get(i - 1)));
        }
        return unit.getCostPerMwh() == null && unit.getCostPerMw2h() == null
                ? DoubleStream.empty()
                : DoubleStream.of(Objects.requireNonNullElse(unit.getCostPerMwh(), 0.0)
                        + 2
                                * Objects.requireNonNullElse(unit.getCostPerMw2h(), 0.0)
                                * Objects.requireNonNullElse(unit.getMaxMw(), 0.0));
    }

    static String freeId(Set<String> taken, String wanted) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? wanted : wanted + "-" + n)
                .filter(id -> !taken.contains(id))
                .findFirst()
                .orElseThrow();
    }
}
