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

    /** No grid has a point at this share of the way between two of its points. */
    private static final double OFF_GRID = Math.sqrt(0.5);

    private static final double NEARLY_ALL = 1 - 1e-6;

    private AtomValues() {}

    /** The shortest decimal that stands for the same atom as x, such as 0.3 for 3 * 0.1; x itself if there is none. */
    public static double shortest(ContinuousDistribution distribution, double x) {
        if (distribution.mass(x) == 0) {
            return x;
        }
        DoubleStream rounded = IntStream.rangeClosed(1, MOST_DIGITS)
                .mapToDouble(digits ->
                        new BigDecimal(x).round(new MathContext(digits)).doubleValue());
        return DoubleStream.concat(DoubleStream.of(0), rounded)
                .filter(y -> isSameAtom(distribution, x, y))
                .findFirst()
                .orElse(x);
    }

    /** Two atoms have a gap between them, or if they are neighbouring doubles, the whole probability of one. */
    private static boolean isSameAtom(ContinuousDistribution distribution, double x, double y) {
        double probability = Math.min(distribution.mass(x), distribution.mass(y));
        return probability > 0
                && distribution.mass(x + OFF_GRID * (y - x)) > 0
                && Math.abs(distribution.cdf(x) - distribution.cdf(y)) < NEARLY_ALL * probability;
    }
}
