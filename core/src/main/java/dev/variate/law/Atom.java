package dev.variate.law;

import dev.variate.ContinuousDistribution;
import dev.variate.internal.law.AtomRange;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A single value that has probability in a real-valued distribution. Immutable.
 *
 * <p>Draws are doubles, so {@code affine(poisson(3), 0, 0.1)} draws 0.30000000000000004 for 0.3, and a distribution's own functions
 * compare doubles exactly. This class finds an atom from the number that it stands for.
 *
 * <pre>{@code
 * double atMost = tenths.cdf(Atom.at(tenths, 0.3).map(Atom::upper).orElse(0.3));
 * }</pre>
 */
public final class Atom {
    /** A decimal's last place must be this many times the rounding error, or it could lie that near by chance. */
    private static final double MARGIN = 100;

    private final double x;
    private final AtomRange range;

    private Atom(double x, AtomRange range) {
        this.x = x;
        this.range = range;
    }

    /** The atom at x or within rounding error of it, if there is one. */
    public static Optional<Atom> at(ContinuousDistribution distribution, double x) {
        return AtomRange.at(distribution, x).map(range -> new Atom(x, range));
    }

    /** The short decimal that it stands for, or else the number that it was found from. */
    public double value() {
        if (lower() == upper()) {
            return x;
        }
        int places = (int) -Math.ceil(Math.log10(MARGIN * (upper() - lower())));
        double shorter = new BigDecimal(x).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
        return shorter >= lower() && shorter <= upper() ? shorter : x;
    }

    /** The probability of drawing it. */
    public double probability() {
        return range.probability();
    }

    /** No draw of this atom is below this. */
    public double lower() {
        return range.from();
    }

    /** No draw of this atom is above this. */
    public double upper() {
        return range.to();
    }
}
