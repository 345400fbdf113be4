package org.gridhold.formats.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Spelling;
import org.gridhold.model.Element;
import org.gridhold.model.GridPackage;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Family;
import org.gridhold.model.meta.Features;
import org.gridhold.tables.Names;
import org.gridhold.tables.NumberStyle;

/** Converts between a feature's value and a table's cell. */
final class Cells {
    private final Merge merge;
    private final NumberStyle numberStyle;

    Cells(Merge merge, NumberStyle numberStyle) {
        this.merge = merge;
        this.numberStyle = numberStyle;
    }

    /** The cell for a feature; empty if it has no value. */
    static String text(EObject owner, EStructuralFeature feature) {
        Object value = feature.getEContainingClass().isInstance(owner) ? owner.eGet(feature) : null;
        // A name may hold spaces, so names are parted by semicolons, and a lone one is followed by one.
        if (value instanceof List<?> items
                && feature.getEType().getInstanceClass() == String.class
                && items.stream().anyMatch(item -> item.toString().contains(" "))) {
            return items.stream().map(Cells::text).collect(Collectors.joining("; ", "", ";"));
        }
        return text(value);
    }

    /** The value of an enumeration that a word stands for. */
    static Optional<EEnumLiteral> literal(EStructuralFeature feature, String word) {
        String squashed = Names.squash(word);
        return ((EEnum) feature.getEType())
                .getELiterals().stream()
                        .filter(literal -> Stream.concat(
                                        Stream.of(literal.getLiteral(), literal.getName()),
                                        Features.aliases(literal).stream())
                                .map(Names::squash)
                                .anyMatch(squashed::equals))
                        .findFirst();
    }

    /** Sets a feature from a cell. With {@code append}, a list grows rather than being replaced. */
    void set(Element element, EStructuralFeature feature, Object cell, boolean append, Place place) {
        if (!feature.getEContainingClass().isInstance(element)) {
            if (!cell.equals(0.0) && !cell.equals(feature.getDefaultValue())) {
                merge.problems()
                        .ignored(
                                place.atLine(0),
                                Features.key(feature) + " of branches that are not "
                                        + (element instanceof Line ? "transformers" : "lines"));
            }
        } else if (feature.isMany()) {
            setList(element, feature, cell.toString(), append, place);
        } else if (feature instanceof EReference reference) {
            merge.resolve(Family.of(reference.getEReferenceType()), cell.toString(), element, place)
                    .ifPresent(target -> element.eSet(feature, target));
        } else if (feature.getEType() instanceof EEnum type) {
            literal(feature, cell.toString())
                    .ifPresentOrElse(
                            literal -> element.eSet(feature, literal.getInstance()),
                            () -> merge.problems()
                                    .error(
                                            place,
                                            Family.describe(element) + ": '" + cell + "' is no "
                                                    + Features.key(feature),
                                            Spelling.remedy(
                                                    cell.toString(),
                                                    type.getELiterals().stream()
                                                            .map(EEnumLiteral::getLiteral)
                                                            .toList())));
        } else if (!(cell.equals(0.0) && meansNone(feature))) {
            element.eSet(feature, cell);
        } else if (feature != GridPackage.Literals.TRANSFORMER__RATIO) {
            merge.problems().assumed(place.atLine(0), "a rating of 0 means no limit");
        }
    }

    /** Tables made from MATPOWER cases keep its zeros. */
    private static boolean meansNone(EStructuralFeature feature) {
        return feature == GridPackage.Literals.TRANSFORMER__RATIO
                || feature.getName().toLowerCase(Locale.ROOT).endsWith("ratingmva");
    }

    private void setList(Element element, EStructuralFeature feature, String cell, boolean append, Place place) {
        List<Object> values = new ArrayList<>(append ? (List<?>) element.eGet(feature) : List.of());
        boolean numeric = feature.getEType().getInstanceClass() != String.class;
        for (String item : cell.split(!numeric && cell.contains(";") ? "\\s*;\\s*" : "[;\\s]+")) {
            OptionalDouble number = numberStyle.parse(item);
            if (numeric && number.isEmpty()) {
                number = NumberStyle.UNKNOWN.parse(item);
            }
            if (numeric && number.isEmpty()) {
                merge.problems()
                        .error(
                                place,
                                Family.describe(element) + ": '" + item + "' in " + Features.key(feature)
                                        + " is not a number",
                                "Write numbers with spaces between them.");
                return;
            }
            values.add(numeric ? (Object) number.getAsDouble() : item);
        }
        element.eSet(feature, values);
    }

    private static String text(Object value) {
        return switch (value) {
            case null -> "";
            case Double number -> Numbers.exact(number);
            case Element element -> element.getId();
            case List<?> items -> items.stream().map(Cells::text).collect(Collectors.joining(" "));
            default -> value.toString();
        };
    }
}
