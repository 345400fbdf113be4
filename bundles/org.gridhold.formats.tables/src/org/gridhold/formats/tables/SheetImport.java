package org.gridhold.formats.tables;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.AssetClass;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Component;
import org.gridhold.model.CurvePeriod;
import org.gridhold.model.Element;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.GridFactory;
import org.gridhold.model.GridPackage.Literals;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.Names;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.TotalRows;

/** Reads one table of one family into the grid. */
final class SheetImport {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;
    /** In these tables an element may take several rows, one for each point. */
    private static final Set<Family> LONG_FORM = EnumSet.of(Family.CURVE, Family.SECTOR, Family.PROFILE);

    private final Sheet sheet;
    private final Layout layout;
    private final Family family;
    private final Merge merge;
    private final Problems problems;
    private final CheckedTable table;
    private final Cells cells;
    private final BusTotals totals;
    private final LaterRows later;
    private final Map<Element, Place> seen = new HashMap<>();
    private final List<Element> added = new ArrayList<>();
    private final List<String> unmatched = new ArrayList<>();

    SheetImport(Sheet sheet, Layout layout, Merge merge) throws InputException {
        this.sheet = sheet;
        this.layout = layout;
        this.merge = merge;
        family = layout.family();
        problems = merge.problems();
        table = CheckedTable.read(
                TotalRows.without(sheet, layout.columns(), family.noun(), problems), layout.columns(), true, problems);
        cells = new Cells(merge, table.numberStyle());
        totals = new BusTotals(merge);
        later = new LaterRows(merge, layout, table);
    }

    void run() throws InputException {
        if (sheet.rows().isEmpty()) {
            throw new InputException(
                    sheet.place(), "the table is empty; the file may be cut off", "Copy it again, or remove it.");
        }
        if (table.header().matchCount() < 2
                && !table.otherHeaders().isEmpty()
                && table.otherHeaders().stream().noneMatch(SheetImport::isAttribute)) {
            throw new InputException(
                    table.place(),
                    "no header of a table of " + family.pluralNoun() + " was found",
                    "Head the columns with names such as "
                            + Problems.few(layout.columns().stream()
                                    .map(InputColumn::key)
                                    .toList()) + ".");
        }
        merge.markRejected(family, table.rejectedCells(layout.id()));
        RowIds.Match match = new RowIds(merge, layout, table).find();
        List<String> ids = match.ids();
        later.requireUse(ids);
        Map<String, List<String>> attributes = new LinkedHashMap<>();
        table.otherHeaders().stream()
                .filter(SheetImport::isAttribute)
                .forEach(header ->
                        attributes.put(header.substring(Layout.ATTRIBUTE_PREFIX.length()), table.texts(header)));
        List<Map.Entry<EStructuralFeature, InputColumn<?>>> present = layout.byFeature().entrySet().stream()
                .filter(column -> table.has(column.getValue()))
                .filter(column -> match.key() != RowIds.Key.BUSES
                        || column.getKey() != Literals.BRANCH__FROM && column.getKey() != Literals.BRANCH__TO)
                .toList();
        for (int i = 0; i < ids.size(); i++) {
            InputRow row = table.rows().get(i);
            if (family == Family.AREA && leavesOutArea(ids.get(i), row)) {
                continue;
            }
            if (ids.get(i).isEmpty()) {
                problems.error(row.place(), "the " + family.noun() + " has no id", "Fill it in, or remove the row.");
                continue;
            }
            Element element = element(ids.get(i), row);
            Place earlier = seen.put(element, row.place());
            if (earlier != null && !LONG_FORM.contains(family)) {
                problems.error(
                        row.place(),
                        Family.describe(element) + " is listed twice, first in row " + earlier.line(),
                        "Rename or remove one.");
                continue;
            }
            present.forEach(column -> row.find(column.getValue())
                    .ifPresent(value -> cells.set(element, column.getKey(), value, earlier != null, row.place())));
            for (Map.Entry<String, List<String>> attribute : attributes.entrySet()) {
                GridTables.put(
                        element.getAttributes(),
                        attribute.getKey(),
                        attribute.getValue().get(i));
            }
            readExtras(element, row);
        }
        reportLeftovers();
        later.report(match.key(), seen.keySet(), added, unmatched.size());
    }

    private void reportLeftovers() {
        int titles = sheet.rows().indexOf(table.header().row());
        merge.ledger().read("rows of " + sheet.name(), titles + table.rows().size());
        merge.ledger().used("rows of " + sheet.name(), table.rows().size());
        merge.ledger().leftOut("rows of " + sheet.name(), titles, "they stand above the header");
        List<String> unused = table.otherHeaders().stream()
                .filter(header -> !isAttribute(header))
                .toList();
        if (!unused.isEmpty()) {
            problems.ignored(
                    table.place(), (unused.size() == 1 ? "the column " : "the columns ") + String.join(", ", unused));
        }
        if (!unmatched.isEmpty() && seen.isEmpty()) {
            problems.error(
                    table.place(),
                    "none of its ids is that of an earlier area: " + Problems.few(unmatched),
                    "Correct the ids, or give the new areas a latitude and a longitude.");
        } else if (!unmatched.isEmpty()) {
            problems.ignored(
                    table.place(),
                    unmatched.size()
                            + " of its rows, for the areas that are not in the earlier sources, and have no position here: "
                            + Problems.few(unmatched));
        }
        totals.report(table.place());
    }

    /** Lists of customers often cover a whole country where the grid has only a few of its areas. */
    private boolean leavesOutArea(String id, InputRow row) {

        if (merge.find(family, id).isPresent()
                || Stream.of(
                                Literals.SERVICE_AREA__LATITUDE,
                                Literals.SERVICE_AREA__LONGITUDE,
                                Literals.SERVICE_AREA__BUS,
                                Literals.SERVICE_AREA__REGION)
                        .anyMatch(feature ->
                                row.find(layout.byFeature().get(feature)).isPresent())) {
            return false;
        }
        if (merge.existedBefore(family) && !id.isEmpty()) {
            unmatched.add(id);
            return true;
        }
        return false;
    }

    private Element element(String id, InputRow row) {
        return merge.find(family, id).orElseGet(() -> {
            Element element = merge.add(
                    (Element) FACTORY.create(
                            family != Family.BRANCH
                                    ? family.type()
                                    : isTransformer(row) ? Literals.TRANSFORMER : Literals.LINE),
                    id,
                    row.place());
            added.add(element);
            return element;
        });
    }

    private boolean isTransformer(InputRow row) {
        String kind = Names.squash(row.find(Layout.BRANCH_KIND).orElse(sheet.name()));
        return kind.startsWith("transformer")
                || kind.equals("trafo")
                || Stream.of(Literals.TRANSFORMER__RATIO, Literals.TRANSFORMER__SHIFT_DEG)
                        .anyMatch(feature -> row.find(layout.byFeature().get(feature))
                                .filter(value -> !value.equals(0.0) && !value.equals(feature.getDefaultValue()))
                                .isPresent());
    }

    private void readExtras(Element element, InputRow row) {
        if (element instanceof Bus bus) {
            totals.read(bus, row);
        } else if (element instanceof Branch branch) {
            row.find(Layout.RESISTANCE_OHM).ifPresent(ohm -> branch.setResistancePu(perUnit(ohm, branch, row)));
            row.find(Layout.REACTANCE_OHM).ifPresent(ohm -> branch.setReactancePu(perUnit(ohm, branch, row)));
            if (branch instanceof Line line) {
                readKind(line, row);
            }
        } else if (element instanceof FragilityCurve curve && curve.getAssetClass() == null) {
            AssetClass overhead = merge.grid().getAssetClasses().stream()
                    .filter(type -> type.getDefaultFor() == AssetGroup.OVERHEAD_LINES)
                    .findFirst()
                    .orElseGet(() -> (AssetClass) merge.resolve(Family.CLASS, "overhead", curve, row.place())
                            .orElseThrow());
            overhead.setDefaultFor(AssetGroup.OVERHEAD_LINES);
            curve.setAssetClass(overhead);
            problems.assumed(table.place(), "curves that name no class are those of the overhead lines");
            readCurveName(curve, row);
        }
    }

    /** A bare list of curves, such as pole_wind and pole_flood, says in the ids what they are of. */
    private void readCurveName(FragilityCurve curve, InputRow row) {
        List<String> words = List.of(Names.normalise(curve.getId()).split("_"));
        if (!table.has(layout.byFeature().get(Literals.FRAGILITY_CURVE__COMPONENT))
                && (words.contains("pole") || words.contains("tower"))) {
            curve.setComponent(Component.SUPPORT);
            problems.assumed(row.place(), "by its name, the curve '" + curve.getId() + "' is of each tower or pole");
        }
        if (!table.has(layout.byFeature().get(Literals.FRAGILITY_CURVE__QUANTITY)) && words.contains("flood")) {
            curve.setQuantity(Intensity.WATER_SPEED);
            curve.setPeriod(CurvePeriod.EVENT);
            problems.assumed(
                    row.place(),
                    "by its name, the curve '" + curve.getId() + "' is of the water's speed, over a whole flood");
        }
    }

    private void readKind(Line line, InputRow row) {
        String kind =
                row.find(Layout.BRANCH_KIND).orElse(Names.squash(sheet.name()).equals("cables") ? "cable" : "line");
        if (!Names.squash(kind).equals("line")) {
            Stream.of(Literals.LINE__CONSTRUCTION, Literals.LINE__ROLE)
                    .filter(feature -> Cells.literal(feature, kind).isPresent())
                    .findFirst()
                    .ifPresentOrElse(
                            feature -> cells.set(line, feature, kind, false, row.place()),
                            () -> problems.assumed(
                                    table.place(), "branches of the kind '" + kind + "' are overhead lines"));
        }
    }

    private Double perUnit(double ohm, Branch branch, InputRow row) {
        Double kv = branch.getTo() == null ? null : branch.getTo().getNominalKv();
        if (kv == null) {
            problems.error(
                    row.place(),
                    Family.describe(branch) + ": its impedance is in ohms, and its bus has no nominal voltage",
                    "Add the column nominal_kv to the buses.");
            return null;
        }
        return ohm * merge.grid().getBaseMva() / (kv * kv);
    }

    static boolean isAttribute(String header) {
        return header.toLowerCase(Locale.ROOT).startsWith(Layout.ATTRIBUTE_PREFIX);
    }
}
