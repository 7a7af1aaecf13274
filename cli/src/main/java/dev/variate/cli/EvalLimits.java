package dev.variate.cli;

import dev.variate.ContinuousDistribution;
import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import dev.variate.cli.EvalCommand.Query;
import dev.variate.error.VariateException;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Where 64-bit numbers cannot give {@code eval} six digits. */
final class EvalLimits {
    private static final double SIX_DIGITS = 5e-7;
    private static final double DEEPEST = 1e-300;
    private static final double END_OF_LONGS = 0x1p63;

    private EvalLimits() {}

    /**
     * A warning, if the rounding of the point decides the value.
     *
     * @throws VariateException if the value depends on integers that do not fit a long
     */
    static Optional<String> doubt(Distribution distribution, Query query, double x) {
        if (distribution instanceof DiscreteDistribution counts) {
            if (query == Query.QUANTILE ? isBeyondLongs(counts, x) : needsMassBeyondLongs(counts, query, x)) {
                throw new VariateException("eval: the value at " + Decimal.of(x) + " cannot be computed, because "
                        + counts.spec().name() + " has mass beyond the range of 64-bit integers");
            }
            return Optional.empty();
        }
        ContinuousDistribution real = (ContinuousDistribution) distribution;
        boolean steep = !real.hasAtoms()
                && switch (query) {
                    case PDF -> isSteep(real::density, x);
                    case CDF -> isSteep(real::cdf, x);
                    case SF -> isSteep(real::survival, x);
                    case QUANTILE -> false;
                };
        return steep
                ? Optional.of("the value at " + Decimal.of(x) + " may have fewer than six correct digits,"
                        + " because it changes by more than that from one double to the next")
                : Optional.empty();
    }

    private static boolean isBeyondLongs(DiscreteDistribution counts, double p) {
        long k = counts.quantile(p);
        return p > 0 && p < 1 && (k == Long.MIN_VALUE || k == Long.MAX_VALUE);
    }

    private static boolean needsMassBeyondLongs(DiscreteDistribution counts, Query query, double x) {
        boolean nearOne = query == (x > 0 ? Query.CDF : Query.SF);
        return Math.abs(x) >= END_OF_LONGS
                && Double.isFinite(x)
                && massBeyond(counts, x) > (nearOne ? SIX_DIGITS : DEEPEST);
    }

    private static double massBeyond(DiscreteDistribution counts, double side) {
        if (side < 0) {
            return counts.lower() == Long.MIN_VALUE ? counts.cdf(Long.MIN_VALUE) : 0;
        }
        return counts.upper() == Long.MAX_VALUE ? counts.survival(Long.MAX_VALUE - 1) : 0;
    }

    /** On both sides, so that a jump of the density does not count. */
    private static boolean isSteep(DoubleUnaryOperator f, double x) {
        double value = f.applyAsDouble(x);
        return value > DEEPEST
                && Math.abs(f.applyAsDouble(Math.nextDown(x)) - value) > SIX_DIGITS * value
                && Math.abs(f.applyAsDouble(Math.nextUp(x)) - value) > SIX_DIGITS * value;
    }
}
