package dev.variate.cli.plot;

import dev.variate.ContinuousDistribution;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The atoms of a real-valued distribution that a picture shows one by one, apart from its bins. */
final class Spikes {
    static final Spikes NONE = new Spikes(new double[0], new double[0], new double[0], new double[0], false);

    /** The search goes through the quantiles in such steps, so it finds every atom with this probability. */
    private static final double COARSE_STEP = 1.0 / 256;

    /** The step after an atom, which finds the small ones that follow it. */
    private static final double FINE_STEP = 1e-4;

    /** If there are too many atoms to show, only those with this probability are kept out of the bins. */
    private static final double PROMINENT = 0.1;

    final double[] values;
    final double[] probabilities;

    /** Whether nothing is left for the bins. */
    final boolean areAll;

    /** P(X &lt; value). */
    private final double[] levels;

    /** How far from each value rounding may put its draws. */
    private final double[] radii;

    private Spikes(double[] values, double[] probabilities, double[] levels, double[] radii, boolean areAll) {
        this.values = values;
        this.probabilities = probabilities;
        this.levels = levels;
        this.radii = radii;
        this.areAll = areAll;
    }

    static Spikes of(ContinuousDistribution distribution, int most) {
        Map<Double, Double> found = new TreeMap<>();
        boolean onlyAtoms = true;
        for (double level = FINE_STEP; level < 1; ) {
            double x = distribution.quantile(level);
            double probability = distribution.mass(x);
            if (probability > 0) {
                x = AtomValues.shortest(distribution, x) + 0.0;
                found.put(x, probability);
                level = Math.max(level, distribution.cdf(x));
            }
            onlyAtoms &= probability > 0;
            level += probability > 0 && found.size() <= most ? FINE_STEP : COARSE_STEP;
        }
        boolean few = found.size() <= most;
        found.values().removeIf(probability -> !few && probability < PROMINENT);
        double[] values = found.keySet().stream().mapToDouble(x -> x).toArray();
        double[] probabilities = found.values().stream().mapToDouble(p -> p).toArray();
        return new Spikes(
                values,
                probabilities,
                IntStream.range(0, values.length)
                        .mapToDouble(i -> distribution.cdf(values[i]) - probabilities[i])
                        .toArray(),
                Arrays.stream(values).map(x -> radius(distribution, x)).toArray(),
                onlyAtoms && few);
    }

    private static double radius(ContinuousDistribution distribution, double value) {
        double radius = Math.ulp(value);
        while (Double.isFinite(radius) && distribution.mass(value + radius) > 0) {
            radius *= 3;
        }
        return radius;
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    /** The atom that a draw belongs to, or -1. */
    int indexOf(double draw) {
        int found = Arrays.binarySearch(values, draw);
        if (found >= 0) {
            return found;
        }
        int next = -found - 1;
        if (next < values.length && values[next] - draw < radii[next]) {
            return next;
        }
        return next > 0 && draw - values[next - 1] < radii[next - 1] ? next - 1 : -1;
    }

    /** The cdf less these atoms. It is read clear of each, where rounding cannot put part of the atom on either side. */
    double cdfOfRest(DoubleUnaryOperator cdf, double x) {
        int atom = indexOf(x);
        double clear = atom < 0 ? x : values[atom] + radii[atom];
        return cdf.applyAsDouble(clear)
                - IntStream.range(0, values.length)
                        .filter(i -> values[i] <= clear)
                        .mapToDouble(i -> probabilities[i])
                        .sum();
    }

    /** The quantile of the distribution given that the draw is none of these atoms. */
    double quantileOfRest(DoubleUnaryOperator quantile, double p) {
        double level = p * (1 - Arrays.stream(probabilities).sum());
        for (int i = 0; i < values.length && level > levels[i]; i++) {
            level += probabilities[i];
        }
        return quantile.applyAsDouble(Math.max(0, Math.min(1, level)));
    }
}
