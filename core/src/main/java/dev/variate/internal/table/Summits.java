package dev.variate.internal.table;

import dev.variate.internal.math.Search;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The local maxima of a function that can only be sampled. */
final class Summits {
    private static final int MAX_SUMMITS = 16;
    private static final int MAX_STEPS = 200;

    private Summits() {}

    /** Climbs the highest peaks that show on a grid of every scale. */
    static double[] of(DoubleUnaryOperator f, double lower, double upper, double[] hints) {
        double left = Math.max(lower, -Double.MAX_VALUE);
        double right = Math.min(upper, Double.MAX_VALUE);
        double[] grid = Stream.of(
                        Refinement.blindCuts(left, right), Arrays.stream(hints), DoubleStream.of(left, 0, right))
                .flatMapToDouble(points -> points)
                .filter(x -> x >= left && x <= right)
                .distinct()
                .sorted()
                .toArray();
        DoubleUnaryOperator height = x -> {
            double value = f.applyAsDouble(x);
            return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
        };
        double[] values = Arrays.stream(grid).map(height).toArray();
        int last = grid.length - 1;
        return IntStream.rangeClosed(0, last)
                .filter(i -> (i == 0 || values[i] > values[i - 1]) && (i == last || values[i] >= values[i + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(MAX_SUMMITS)
                .mapToDouble(i -> climb(height, grid[Math.max(0, i - 1)], grid[i], grid[Math.min(last, i + 1)]))
                .toArray();
    }

    private static double climb(DoubleUnaryOperator f, double from, double start, double to) {
        double left = from;
        double best = start;
        double right = to;
        for (int step = 0; step < MAX_STEPS; step++) {
            double x = step % 2 == 0 ? Search.midway(left, best) : Search.midway(best, right);
            if (f.applyAsDouble(x) > f.applyAsDouble(best)) {
                left = x > best ? best : left;
                right = x < best ? best : right;
                best = x;
            } else {
                left = x < best ? x : left;
                right = x > best ? x : right;
            }
        }
        return best;
    }
}
