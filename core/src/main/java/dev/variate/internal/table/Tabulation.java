package dev.variate.internal.table;

import dev.variate.internal.formula.Enclosure;
import dev.variate.internal.formula.Extremes;
import dev.variate.internal.formula.Node;
import dev.variate.internal.formula.Rescaling;
import dev.variate.internal.formula.TreeFormula;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Tables of a user's density or log density, scaled so that its values fit doubles. */
public final class Tabulation {
    private static final int SEARCH_BUDGET = 20_000;

    private Tabulation() {}

    public static DensityTable ofDensity(
            String owner, DoubleUnaryOperator f, double lower, double upper, double[] hints) {
        return f instanceof TreeFormula formula
                ? ofTree(owner, formula.tree(), lower, upper, hints)
                : new DensityTable(owner, Integrand.blind(f, 0), lower, upper, hints);
    }

    public static DensityTable ofLogDensity(
            String owner, DoubleUnaryOperator logF, double lower, double upper, double... hints) {
        if (logF instanceof TreeFormula formula) {
            return ofTree(owner, Rescaling.exp(formula.tree()), lower, upper, hints);
        }
        return climbing(
                owner,
                logF,
                shift -> Integrand.blind(x -> Math.exp(logF.applyAsDouble(x) - shift), shift),
                lower,
                upper,
                hints);
    }

    private static DensityTable ofTree(String owner, Node tree, double lower, double upper, double[] hints) {
        Integrand unscaled = Integrand.of(tree, 0);
        DoubleFunction<Integrand> scaled = shift -> Integrand.of(tree, shift);
        Node logSize = Rescaling.logSize(tree);
        if (unscaled.tree().isEmpty()) {
            return climbing(owner, logSize::at, scaled, lower, upper, hints);
        }
        // The score is the mass of an octave at that height, which a pole does not inflate.
        DoubleUnaryOperator score = x -> logSize.at(x) + Math.log(Math.abs(x));
        double place = Extremes.highest(
                score,
                (a, b) -> Enclosure.of(logSize, a, b).range().hi() + Math.log(Math.max(Math.abs(a), Math.abs(b))),
                new double[] {Math.max(lower, -Double.MAX_VALUE), Math.min(upper, Double.MAX_VALUE)},
                Double.NEGATIVE_INFINITY,
                100,
                SEARCH_BUDGET);
        double top = score.applyAsDouble(place);
        boolean runsAway = top > 0 && (Math.abs(place) > 1e100 || Math.abs(place) < 1e-200);
        return new DensityTable(
                owner, Math.abs(top) > 300 && !runsAway ? scaled.apply(top) : unscaled, lower, upper, hints);
    }

    /** A logarithm does not underflow, so every peak that shows on a grid can be climbed, however far and narrow. */
    private static DensityTable climbing(
            String owner,
            DoubleUnaryOperator logF,
            DoubleFunction<Integrand> scaled,
            double lower,
            double upper,
            double[] hints) {
        double[] summits = Summits.of(logF, lower, upper, hints);
        double top = Arrays.stream(summits)
                .map(x -> logF.applyAsDouble(x) + Math.min(0, Math.log(Math.abs(x)) + 200))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double[] anchors = DoubleStream.concat(
                        Arrays.stream(hints), Arrays.stream(summits).filter(x -> logF.applyAsDouble(x) > top - 700))
                .toArray();
        return new DensityTable(owner, scaled.apply(Math.abs(top) > 100 ? top : 0), lower, upper, anchors);
    }
}
