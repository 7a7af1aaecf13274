package dev.variate.montecarlo;

import dev.variate.UniformSource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Some points of a model and what its functions are there, for one thread. */
final class Block {
    /** A column for each coordinate. */
    final double[][] points;

    /** A column for each function. */
    final double[][] values;

    /** Empty unless the points are weighted. See {@link Input}. */
    final double[] logRatios;

    final double[] logStretches;

    private final Model model;
    private final double[][][] owned;
    private final double[] point;

    Block(Model model, int rows) {
        this.model = model;
        point = new double[model.width()];
        points = new double[point.length][rows];
        values = new double[model.functions().size()][rows];
        logRatios = new double[model.inputs().stream().anyMatch(Input::isWeighted) ? rows : 0];
        logStretches = logRatios.clone();
        owned = new double[model.inputs().size()][][];
        for (int i = 0, first = 0; i < owned.length; first += owned[i++].length) {
            owned[i] = Arrays.copyOfRange(points, first, first + driver(i).width());
        }
    }

    private Driver driver(int index) {
        return model.inputs().get(index).driver();
    }

    boolean isWeighted() {
        return logRatios.length > 0;
    }

    /** What makes the next independent points. Each input has a substream, so two systems share those that they have in common. */
    Runnable drawing(UniformSource source) {
        List<Consumer<double[][]>> draws = IntStream.range(0, owned.length)
                .mapToObj(i -> driver(i).draws(source.substream(i), values[0].length))
                .toList();
        return () -> {
            for (int i = 0; i < owned.length; i++) {
                draws.get(i).accept(owned[i]);
            }
        };
    }

    /** Makes the points that these uniforms stand for, and overwrites them. */
    void map(double[][] uniforms) {
        for (int i = 0, first = 0; i < owned.length; first += driver(i++).uniforms()) {
            driver(i).map(Arrays.copyOfRange(uniforms, first, first + driver(i).uniforms()), owned[i]);
        }
    }

    /** A function is not asked about a point that has no weight, since it may be undefined there. */
    void evaluate(int rows) {
        if (isWeighted()) {
            weigh(rows, Input::logRatio, logRatios);
            weigh(rows, Input::logStretch, logStretches);
        }
        for (int f = 0; f < values.length; f++) {
            Integrand function = model.functions().get(f);
            if (!isWeighted()) {
                function.evaluate(points, rows, point, values[f]);
            }
            for (int row = 0; isWeighted() && row < rows; row++) {
                values[f][row] = logWeight(row) == Double.NEGATIVE_INFINITY
                        ? 0
                        : function.mend(function.at(Integrand.gather(points, row, point)), points, row);
            }
        }
    }

    private void weigh(int rows, Function<Input, Optional<ToDoubleFunction<double[]>>> kind, double[] logs) {
        Arrays.fill(logs, 0);
        for (int i = 0; i < owned.length; i++) {
            ToDoubleFunction<double[]> log = kind.apply(model.inputs().get(i)).orElse(null);
            double[] own = new double[owned[i].length];
            for (int row = 0; log != null && row < rows; row++) {
                logs[row] += log.applyAsDouble(Integrand.gather(owned[i], row, own));
            }
        }
    }

    /** Replaces the values that are not finite, or refuses them. */
    void mend(int rows) {
        for (int f = 0; f < values.length; f++) {
            for (int row = 0; row < rows; row++) {
                values[f][row] = model.functions().get(f).mend(values[f][row], points, row);
            }
        }
    }

    double logWeight(int row) {
        return isWeighted() ? logRatios[row] + logStretches[row] : 0;
    }

    /** The logarithm of the size of the integrand times its weight. */
    double logTerm(int row) {
        return values[0][row] == 0 ? Double.NEGATIVE_INFINITY : Math.log(Math.abs(values[0][row])) + logWeight(row);
    }

    String show(int row) {
        return model.functions().get(0).show(Integrand.gather(points, row, point));
    }
}
