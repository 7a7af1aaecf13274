package dev.variate.internal.law;

import dev.variate.ContinuousDistribution;
import dev.variate.Distribution;
import dev.variate.internal.math.Search;
import java.util.Optional;

/**
 * The doubles that stand for one atom, and their probability. A distribution's own functions compare doubles exactly, as its
 * samplers need. A number that comes from a person goes through this class first, so that 0.3 finds the atom at 3 * 0.1.
 */
public record AtomRange(double from, double to, double probability) {
    /** The relative error of a value after a product and a sum of numbers that were themselves rounded from decimals. */
    public static final double RELATIVE_ERROR = 3 * Math.ulp(1.0);

    /** A distribution that knows its atoms' probabilities better than a difference of its cdf gives them. */
    public interface Source {
        /** The total probability of the atoms in a closed range that is a few doubles wide. */
        double atomProbability(double from, double to);
    }

    /** The atom at x or within rounding error of it. */
    public static Optional<AtomRange> at(ContinuousDistribution distribution, double x) {
        if (!distribution.hasAtoms() || !Double.isFinite(x)) {
            return Optional.empty();
        }
        double error = error(distribution, x);
        double probability = probability(distribution, x - error, x + error);
        return probability > 0 || isTooRareToWeigh(distribution, x)
                ? Optional.of(new AtomRange(x - error, x + error, probability))
                : Optional.empty();
    }

    /** The density is infinite at a pole too, but is then positive beside it. */
    private static boolean isTooRareToWeigh(ContinuousDistribution distribution, double x) {
        return distribution.density(x) == Double.POSITIVE_INFINITY
                && distribution.density(Math.nextDown(x)) + distribution.density(Math.nextUp(x)) == 0;
    }

    /** See {@link Law#atomError}. */
    public static double error(Distribution distribution, double x) {
        return distribution instanceof Law ours && ours.hasAtoms() ? ours.atomError(x) : 0;
    }

    /** See {@link Source#atomProbability}. */
    public static double probability(ContinuousDistribution distribution, double from, double to) {
        if (!distribution.hasAtoms() || from > to) {
            return 0;
        }
        if (distribution instanceof Source source) {
            return source.atomProbability(from, to);
        }
        double before = Math.nextDown(from);
        boolean upperHalf = distribution.cdf(before) > 0.5;
        double start = upperHalf ? -distribution.survival(before) : distribution.cdf(before);
        double end = upperHalf ? -distribution.survival(to) : distribution.cdf(to);
        if (!(end > start)) {
            return 0;
        }
        // A density adds a little to the range too, but only an atom can hold the middle of it.
        double middle = Search.leastDouble(
                x -> upperHalf ? -distribution.survival(x) : distribution.cdf(x),
                Math.max(Math.nextUp(start), start / 2 + end / 2),
                from,
                to);
        return distribution.density(middle) == Double.POSITIVE_INFINITY ? end - start : 0;
    }
}
