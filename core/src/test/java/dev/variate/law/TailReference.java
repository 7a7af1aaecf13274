package dev.variate.law;

import dev.variate.ContinuousDistribution;
import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import java.util.ArrayList;
import java.util.List;

/** A row of tail-references.tsv. The point is text because a long may not fit a double. */
record TailReference(String point, double logDensity, double cdf, double survival) {
    /** Half a unit in the sixth digit, whatever the first digit is. */
    private static final double SIX_DIGITS = 5e-7;

    /** Below this, a probability is only required to be that small. */
    private static final double DEEPEST = 1e-303;

    /** How far a probability may be off before a quantile that depends steeply on it is blamed. */
    private static final double PROBABILITY_ROUNDING = 1e-10;

    /** A quantile with twelve digits is right, however steep the probability is. */
    private static final double POINT_ROUNDING = 2e-12;

    /** A row starts with a tab, which sets it under its distribution. */
    static TailReference parse(String line) {
        String[] cells = line.split("\t", -1);
        return new TailReference(
                cells[1], Double.parseDouble(cells[2]), Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
    }

    /** What the distribution gets wrong at this point. */
    List<String> mismatches(Distribution distribution) {
        List<String> found = new ArrayList<>();
        if (distribution instanceof ContinuousDistribution real) {
            double x = Double.parseDouble(point);
            compareFunctions(found, real.logDensity(x), real.density(x), real.cdf(x), real.survival(x));
            if (isInvertible(cdf)) {
                compare(found, "quantile", real.quantile(cdf), x, quantileTolerance(x, cdf));
            }
            if (isInvertible(survival)) {
                compare(found, "inverse survival", real.inverseSurvival(survival), x, quantileTolerance(x, survival));
            }
        } else {
            DiscreteDistribution counts = (DiscreteDistribution) distribution;
            long k = Long.parseLong(point);
            compareFunctions(found, counts.logMass(k), counts.mass(k), counts.cdf(k), counts.survival(k));
            if (isInvertible(cdf)) {
                long before = counts.quantile(cdf * (1 - SIX_DIGITS));
                long after = counts.quantile(cdf * (1 + SIX_DIGITS));
                if (before > k || after <= k) {
                    found.add("the quantiles around the cdf at " + point + " are " + before + " and " + after);
                }
            }
        }
        return found;
    }

    private static boolean isInvertible(double tail) {
        return tail > DEEPEST && tail < 0.9;
    }

    /** Six digits both of x and of the probability, as far as doubles can tell. */
    private double quantileTolerance(double x, double tail) {
        double logWidth = Math.log(tail) - logDensity;
        return POINT_ROUNDING * Math.abs(x)
                + Math.exp(logWidth + Math.log(PROBABILITY_ROUNDING))
                + SIX_DIGITS * Math.min(Math.abs(x), Math.exp(logWidth));
    }

    private void compareFunctions(List<String> found, double log, double density, double lower, double upper) {
        compare(found, "log density", log, logDensity, SIX_DIGITS * Math.max(1, Math.abs(logDensity) / 1000));
        compareRelatively(found, "density", density, Math.exp(logDensity));
        compareRelatively(found, "cdf", lower, cdf);
        compareRelatively(found, "survival", upper, survival);
    }

    private void compareRelatively(List<String> found, String name, double actual, double expected) {
        compare(found, name, actual, expected, expected < DEEPEST ? DEEPEST : SIX_DIGITS * expected);
    }

    private void compare(List<String> found, String name, double actual, double expected, double tolerance) {
        if (actual != expected && !(Double.isFinite(expected) && Math.abs(actual - expected) <= tolerance)) {
            found.add(name + " at " + point + " is " + actual + ", not " + expected);
        }
    }
}
