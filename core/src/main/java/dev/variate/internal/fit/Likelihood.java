package dev.variate.internal.fit;

import dev.variate.ContinuousDistribution;
import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import dev.variate.error.VariateException;
import dev.variate.internal.syntax.NumberText;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The log likelihood of a template's unknowns. A point holds the logarithm of each that must be positive. */
final class Likelihood {
    private static final int GROUPS = 1000;

    final Template template;
    final int count;
    private final double[] values;
    private final double[] weights;

    /** Whether a typed function is also asked to integrate to 1, which settles a factor that the data cannot. */
    private final boolean normalising;

    private Optional<String> firstFault = Optional.empty();

    /** A value at which the laws of a whole range of parameters have an infinite density. */
    OptionalDouble pole = OptionalDouble.empty();

    /** Whether the last law was typed, or has a density that is slow to work out. */
    boolean isCostly;

    private Likelihood(Template template, int count, double[] values, double[] weights, boolean normalising) {
        this.template = template;
        this.count = count;
        this.values = values;
        this.weights = weights;
        this.normalising = normalising;
    }

    /** Equal values are weighed together. A rough one does that for neighbours too, but less and less towards the ends. */
    static Likelihood of(Template template, double[] sorted, boolean rough) {
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        int n = sorted.length;
        for (int first = 0, end; first < n; first = end) {
            end = first + 1 + (rough ? Math.min(n / GROUPS, Math.min(first, n - 1 - first) / 20) : 0);
            while (end < n && sorted[end] == sorted[first]) {
                end++;
            }
            values.add(sorted[(first + end - 1) >>> 1]);
            weights.add(end - first);
        }
        return new Likelihood(
                template, n, values.build().toArray(), weights.build().toArray(), false);
    }

    Likelihood normalising(boolean wanted) {
        return new Likelihood(template, count, values, weights, wanted);
    }

    double[] parameters(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> template.isPositive(i) ? Math.exp(point[i]) : point[i])
                .toArray();
    }

    Distribution law(double[] point) {
        return template.law(parameters(point));
    }

    /** Why the first point that had no likelihood had none. */
    String firstFault() {
        return firstFault.orElse("");
    }

    /** Minus infinity where there is no law, or it cannot give the values. */
    double at(double[] point) {
        return of(parameters(point));
    }

    double of(double[] parameters) {
        try {
            Distribution law = template.law(parameters);
            isCostly = template.hasFormula() || law.nanosPerValue() > 5000;
            double sum = normalising ? -count * Math.pow(law.logNormaliser(), 2) / 2 : 0;
            for (int i = 0; i < values.length; i++) {
                double x = values[i];
                double term = law instanceof DiscreteDistribution counts
                        ? (x == Math.rint(x) ? counts.logMass((long) x) : Double.NEGATIVE_INFINITY)
                        : ((ContinuousDistribution) law).logDensity(x);
                if (term == Double.POSITIVE_INFINITY && !law.hasAtoms() && staysInfinite(parameters, x)) {
                    pole = OptionalDouble.of(x);
                }
                if (!Double.isFinite(term)) {
                    return failed(law.spec()
                            + (term > 0 ? " has an infinite density at " : " cannot give the value ")
                            + NumberText.of(x));
                }
                sum += weights[i] * term;
            }
            return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
        } catch (VariateException refusal) {
            return failed(String.valueOf(refusal.getMessage()));
        }
    }

    /** An end that moves with the parameters may land on a value by chance, and the search then goes elsewhere. */
    private boolean staysInfinite(double[] parameters, double x) {
        double[] nudged =
                DoubleStream.of(parameters).map(value -> value * (1 - 1e-6)).toArray();
        return template.law(nudged) instanceof ContinuousDistribution law
                && law.logDensity(x) == Double.POSITIVE_INFINITY;
    }

    /** A value that the law has shrunk onto, as one part of a mixture can. The likelihood then has no bound. */
    OptionalDouble spike(double[] point) {
        if (!(law(point) instanceof ContinuousDistribution law)) {
            return OptionalDouble.empty();
        }
        int top = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> law.logDensity(values[i])))
                .orElseThrow();
        double x = values[top];
        double gap = Math.abs(values[top == 0 ? 1 : top - 1] - x);
        double near = Math.max(2 * Math.ulp(x), 1e-5 * Math.min(gap, x == 0 ? gap : Math.abs(x)));
        return DoubleStream.of(x)
                .filter(any -> near < gap / 100 && count * (law.cdf(x + near) - law.cdf(x - near)) > 0.3)
                .findAny();
    }

    private double failed(String fault) {
        firstFault = firstFault.or(() -> Optional.of(fault));
        return Double.NEGATIVE_INFINITY;
    }

    static double[] moved(double[] point, int axis, double by) {
        double[] moved = point.clone();
        moved[axis] += by;
        return moved;
    }

    /**
     * How far one may go along an axis, in the sign's direction, before the likelihood falls by about so much or ends. Infinite if
     * it never does, and 0 if it does at once.
     */
    double reach(double[] point, double height, int axis, int sign, double fall) {
        double size = template.isPositive(axis) || point[axis] == 0 ? 1 : Math.abs(point[axis]);
        double step = size / 16;
        double within = 0;
        double beyond = Double.POSITIVE_INFINITY;
        for (int tries = 0; tries < 24 && beyond > 2.1 * within; tries++) {
            double lost = height - at(moved(point, axis, sign * step));
            if (lost > fall / 4 && lost < 4 * fall) {
                return step * Math.sqrt(fall / lost);
            }
            within = lost < fall ? step : within;
            beyond = lost < fall ? beyond : step;
            step = within == 0
                    ? step / 16
                    : beyond == Double.POSITIVE_INFINITY ? step * 4 : Math.sqrt(within) * Math.sqrt(beyond);
            if (step < Math.ulp(size) || step > size * (template.isPositive(axis) ? 20 : 1e9)) {
                return within == 0 ? 0 : Double.POSITIVE_INFINITY;
            }
        }
        return within;
    }
}
