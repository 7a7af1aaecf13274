package dev.variate.internal.law;

import dev.variate.ContinuousDistribution;
import dev.variate.Distribution;
import dev.variate.internal.math.Elementary;
import dev.variate.internal.table.Legendre;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** A mean and a variance; each is NaN or infinite if it does not exist. */
public record Moments(double mean, double variance) {
    private static final int MAX_DEPTH = 24;
    private static final double FAR = 690;

    public static Moments of(Distribution law) {
        return new Moments(law.mean().orElse(Double.NaN), law.variance().orElse(Double.NaN));
    }

    /** From the mean and log(E[X^2] / mean^2), which does not cancel when the law is narrow. */
    public static Moments ofLogRatio(double mean, double logRatio) {
        return new Moments(
                mean, Math.pow(Elementary.scaledExp(mean, logRatio / 2) * Math.sqrt(-Math.expm1(-logRatio)), 2));
    }

    public Moments affine(double shift, double scale) {
        return new Moments(shift + scale * mean, scale * (scale * variance));
    }

    /** By integrating the quantile function over the log-odds, for a law with no formula for them. */
    public static Moments numerically(ContinuousDistribution law) {
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator quantile = odds -> known.computeIfAbsent(
                odds, s -> s < 0 ? law.quantile(1 / (1 + Math.exp(-s))) : law.inverseSurvival(1 / (1 + Math.exp(s))));
        double median = law.quantile(0.5);
        double mean = median + expectation(s -> quantile.applyAsDouble(s) - median, known);
        return new Moments(
                mean,
                Double.isFinite(mean)
                        ? expectation(s -> Math.pow(quantile.applyAsDouble(s) - mean, 2), known)
                        : Double.NaN);
    }

    private static double expectation(DoubleUnaryOperator g, Map<Double, Double> known) {
        DoubleUnaryOperator integrand = s -> g.applyAsDouble(s) / (2 + 2 * Math.cosh(s));
        double sum = 0;
        double size = 0;
        for (double near = 0, far = 3; near < FAR; near = far, far = Math.min(FAR, 2 * far)) {
            double left = Legendre.quadrature(integrand, -far, -near);
            double right = Legendre.quadrature(integrand, near, far);
            size += Math.abs(left) + Math.abs(right);
            sum += refine(integrand, -far, -near, left, 1e-10 * size, 0, known)
                    + refine(integrand, near, far, right, 1e-10 * size, 0, known);
            if (far > 20
                    && Math.abs(integrand.applyAsDouble(far)) + Math.abs(integrand.applyAsDouble(-far))
                            <= 1e-11 * size) {
                return sum;
            }
        }
        return Double.NaN;
    }

    private static double refine(
            DoubleUnaryOperator f,
            double from,
            double to,
            double whole,
            double tolerance,
            int depth,
            Map<Double, Double> known) {
        double middle = (from + to) / 2;
        double left = Legendre.quadrature(f, from, middle);
        double right = Legendre.quadrature(f, middle, to);
        boolean affordable = depth < (known.size() < 10_000 ? MAX_DEPTH : 3);
        return Math.abs(left + right - whole) > tolerance && affordable
                ? refine(f, from, middle, left, tolerance, depth + 1, known)
                        + refine(f, middle, to, right, tolerance, depth + 1, known)
                : left + right;
    }
}
