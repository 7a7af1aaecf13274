package dev.variate.internal.law;

import dev.variate.ContinuousDistribution;
import dev.variate.Distribution;
import dev.variate.internal.math.Elementary;
import dev.variate.internal.table.MassTable;

/** A mean and a variance; each is NaN or infinite if it does not exist. */
public record Moments(double mean, double variance) {

    public static Moments of(Distribution law) {
        return new Moments(law.mean().orElse(Double.NaN), law.variance().orElse(Double.NaN));
    }

    public static Moments of(MassTable table) {
        double[] both = table.moments();
        return new Moments(both[0], both[1]);
    }

    /** From the mean and log(E[X^2] / mean^2), which does not cancel when the law is narrow. */
    public static Moments ofLogRatio(double mean, double logRatio) {
        return new Moments(
                mean, Math.pow(Elementary.scaledExp(mean, logRatio / 2) * Math.sqrt(-Math.expm1(-logRatio)), 2));
    }

    public Moments affine(double shift, double scale) {
        return new Moments(shift + scale * mean, scale * (scale * variance));
    }

    /** From the quantile function, for a law with no formula for them. */
    public static Moments numerically(ContinuousDistribution law) {
        return new QuantileIntegrals(law, QuantileIntegrals.FAR).moments();
    }

    /** The same for a law whose quantiles have few digits beyond a tail. */
    public static Moments extrapolatedBeyond(double tail, ContinuousDistribution law) {
        return new QuantileIntegrals(law, -Math.log(tail)).moments();
    }
}
