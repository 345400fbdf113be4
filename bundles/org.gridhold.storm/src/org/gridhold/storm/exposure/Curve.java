package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.special.Erf;
import org.gridhold.api.Numbers;
import org.gridhold.model.CurvePeriod;
import org.gridhold.model.FragilityCurve;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;
import org.gridhold.model.meta.IntensityUnits;

/**
 * A fragility curve, free of EMF. Its numbers are in the curve's own unit.
 *
 * @param name its id
 * @param perIntensity turns the hazard's intensity into the curve's unit and kind of wind
 * @param base the probability below the critical intensity
 */
public record Curve(
        String name,
        CurvePeriod period,
        double perIntensity,
        double base,
        double critical,
        double collapse,
        Shape shape)
        implements Serializable {
    /** How the probability rises between the critical and the collapse intensity. */
    public sealed interface Shape extends Serializable {}

    /** From 0 at the critical intensity to 1 at collapse. */
    public record PowerLaw(double exponent) implements Shape {}

    /** The normal distribution of the intensity's logarithm. */
    public record Lognormal(double median, double beta) implements Shape {}

    /** Straight lines between points; nothing before the first, and level after the last. */
    public record Points(double[] intensities, double[] probabilities) implements Shape {}

    /** A valid curve, for intensities in standard units and winds of the given kind. */
    public static Curve of(FragilityCurve curve, WindAveraging wind) {
        Shape shape = switch (curve.getForm()) {
            case POWER_LAW -> new PowerLaw(curve.getExponent());
            case LOGNORMAL -> new Lognormal(curve.getMedian(), curve.getBeta());
            case TABULATED -> new Points(array(curve.getIntensities()), array(curve.getProbabilities()));
        };
        double averaging = curve.getQuantity() == Intensity.WIND_SPEED ? windRatio(wind, curve.getAveraging()) : 1;
        return new Curve(
                curve.getId(),
                curve.getPeriod(),
                averaging / IntensityUnits.factor(curve.getUnit()),
                curve.getBaseProbability(),
                Objects.requireNonNullElse(curve.getCritical(), 0.0),
                Objects.requireNonNullElse(curve.getCollapse(), Double.POSITIVE_INFINITY),
                shape);
    }

    /** What turns one kind of wind speed into another, by Durst's curve for open terrain (1960; ASCE 7). */
    public static double windRatio(WindAveraging from, WindAveraging to) {
        return from == WindAveraging.UNSPECIFIED || to == WindAveraging.UNSPECIFIED
                ? 1
                : overHourlyMean(to) / overHourlyMean(from);
    }

    /** Tells the user how the hazard's kind of wind was turned into that of some curves, which are named as in "curve 'pole'". */
    public static String conversion(WindAveraging from, WindAveraging to, String curves) {
        double ratio = windRatio(from, to);
        return "the hazard's wind is " + from + " and that of " + curves + " is " + to
                + (ratio == 1
                        ? ", so they were taken to be of one kind"
                        : ", so speeds were multiplied by " + Numbers.brief(ratio));
    }

    /** The curve of an asset that stands {@code factor} times the intensity. */
    public Curve stronger(double factor) {
        return new Curve(name, period, perIntensity / factor, base, critical, collapse, shape);
    }

    public Curve withBase(double probability) {
        return new Curve(name, period, perIntensity, probability, critical, collapse, shape);
    }

    /** The probability of failing within the curve's period. */
    public double probability(double intensity) {
        double x = intensity * perIntensity;
        if (x < critical || x >= collapse) {
            return x < critical ? base : 1;
        }
        double rise = switch (shape) {
            case PowerLaw form -> Math.pow((x - critical) / (collapse - critical), form.exponent());
            case Lognormal form -> {
                double z = Math.log(x / form.median()) / form.beta();
                // Beyond eight deviations the tail is below 1e-15, and the error function is slow.
                yield x <= 0 || z < -8 ? 0 : Erf.erfc(-z / Math.sqrt(2)) / 2;
            }
            case Points points -> interpolate(points, x);
        };
        return base + (1 - base) * rise;
    }

    private static double interpolate(Points points, double x) {
        double[] at = points.intensities();
        double[] p = points.probabilities();
        int found = Arrays.binarySearch(at, x);
        int i = found >= 0 ? found : -found - 2;
        return i < 0 ? 0 : i == at.length - 1 ? p[i] : p[i] + (p[i + 1] - p[i]) * (x - at[i]) / (at[i + 1] - at[i]);
    }

    private static double overHourlyMean(WindAveraging averaging) {
        return averaging == WindAveraging.GUST ? 1.52 : averaging == WindAveraging.ONE_MINUTE ? 1.25 : 1.07;
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
