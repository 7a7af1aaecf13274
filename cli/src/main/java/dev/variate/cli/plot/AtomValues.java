package dev.variate.cli.plot;

import dev.variate.ContinuousDistribution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How the value of an atom is shown. */
public final class AtomValues {
    /** A decimal that needs more digits is no easier to read than the double. */
    private static final int MOST_DIGITS = 14;

    private AtomValues() {}

    /** The shortest decimal that stands for the same atom as x, such as 0.3 for 3 * 0.1; x itself if there is none. */
    public static double shortest(ContinuousDistribution distribution, double x) {
        double probability = distribution.mass(x);
        if (probability == 0) {
            return x;
        }
        DoubleStream rounded = IntStream.rangeClosed(1, MOST_DIGITS)
                .mapToDouble(digits -> new BigDecimal(x).round(new MathContext(digits)).doubleValue());
        return DoubleStream.concat(DoubleStream.of(0), rounded)
                .filter(y -> distribution.mass(y) > 0 && between(distribution, x, y) < probability / 2)
                .findFirst()
                .orElse(x);
    }

    /** The probability between two points, without the atom at the upper one if the lower stands for it too. */
    private static double between(ContinuousDistribution distribution, double x, double y) {
        return Math.max(
                Math.abs(distribution.cdf(x) - distribution.cdf(y)),
                Math.abs(distribution.survival(x) - distribution.survival(y)));
    }
}
