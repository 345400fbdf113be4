package org.gridhold.formats.opendss.script;

import java.util.Locale;
import java.util.Optional;

/** The units of length that OpenDSS knows. */
public enum LengthUnit {
    KM(1000),
    M(1),
    MI(1609.344),
    KFT(304.8),
    FT(0.3048),
    IN(0.0254),
    CM(0.01),
    MM(0.001);

    private final double metres;

    LengthUnit(double metres) {
        this.metres = metres;
    }

    public double metres() {
        return metres;
    }

    /** OpenDSS looks at the first two letters only, and takes any other word for no unit. */
    static Optional<LengthUnit> of(String word) {
        String start = word.substring(0, Math.min(2, word.length())).toUpperCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (start) {
                    case "KM" -> KM;
                    case "M", "ME" -> M;
                    case "MI" -> MI;
                    case "KF" -> KFT;
                    case "FT" -> FT;
                    case "IN" -> IN;
                    case "CM" -> CM;
                    case "MM" -> MM;
                    default -> null;
                });
    }
}
