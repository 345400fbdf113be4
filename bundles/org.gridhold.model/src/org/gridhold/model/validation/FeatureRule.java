package org.gridhold.model.validation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.model.meta.Features;

/** The bounds that the metamodel declares for one feature. */
final class FeatureRule {
    private final EStructuralFeature feature;
    private final double min;
    private final double above;
    private final double max;
    private final boolean rising;
    private final EStructuralFeature floor;
    private final EStructuralFeature pair;

    FeatureRule(EStructuralFeature feature) {
        this.feature = feature;
        min = Features.min(feature).orElse(Double.NEGATIVE_INFINITY);
        above = Features.above(feature).orElse(Double.NEGATIVE_INFINITY);
        max = Features.max(feature).orElse(Double.POSITIVE_INFINITY);
        rising = !Features.detail(feature, "rising").isEmpty();
        floor = feature.getEContainingClass().getEStructuralFeature(Features.detail(feature, "notBelow"));
        pair = feature.getEContainingClass().getEStructuralFeature(Features.detail(feature, "pairedWith"));
    }

    void check(EObject subject, Consumer<Defect> defects) {
        Object value = subject.eGet(feature);
        if (feature.isRequired() && (value == null || value instanceof String text && text.isBlank())) {
            defects.accept(new Defect(subject, "'" + name(feature) + "' is missing", "Fill it in."));
        } else if (value instanceof Number number) {
            checkBounds(subject, number.doubleValue(), defects);
            if (floor != null
                    && subject.eGet(floor) instanceof Number lower
                    && number.doubleValue() < lower.doubleValue()) {
                defects.accept(new Defect(
                        subject,
                        name(feature) + " " + shown(number.doubleValue()) + " is below " + name(floor) + " "
                                + shown(lower.doubleValue()),
                        "Correct one of the two; they may be swapped."));
            }
        } else if (value instanceof List<?> values) {
            checkList(subject, values, defects);
        }
    }

    private void checkList(EObject subject, List<?> values, Consumer<Defect> defects) {
        double previous = Double.NEGATIVE_INFINITY;
        for (Object item : values) {
            if (item instanceof Double number) {
                checkBounds(subject, number, defects);
                if (rising && number <= previous) {
                    defects.accept(new Defect(
                            subject,
                            name(feature) + " do not rise: " + shown(number) + " follows " + shown(previous),
                            "Sort the points, and give each one once."));
                }
                previous = number;
            }
        }
        if (pair != null && subject.eGet(pair) instanceof List<?> others && others.size() != values.size()) {
            defects.accept(new Defect(
                    subject,
                    "has " + values.size() + " " + name(feature) + " for " + others.size() + " " + name(pair),
                    "Give as many of one as of the other."));
        }
    }

    private void checkBounds(EObject subject, double value, Consumer<Defect> defects) {
        String wanted;
        if (!Double.isFinite(value)) {
            wanted = "a finite number";
        } else if (value < min) {
            wanted = "at least " + shown(min);
        } else if (value <= above) {
            wanted = "more than " + shown(above);
        } else if (value > max) {
            wanted = "at most " + shown(max);
        } else {
            return;
        }
        boolean optional = !feature.isMany() && feature.getDefaultValue() == null;
        defects.accept(new Defect(
                subject,
                name(feature) + " is " + shown(value),
                "Give " + wanted + (optional ? ", or leave it empty." : ".")));
    }

    private String shown(double value) {
        String number = Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
        return (number + " " + Features.unit(feature)).strip();
    }

    private static String name(EStructuralFeature feature) {
        return Features.label(feature).toLowerCase(Locale.ROOT);
    }
}
