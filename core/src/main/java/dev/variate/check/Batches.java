package dev.variate.check;

import dev.variate.ContinuousSampler;
import dev.variate.DiscreteSampler;
import dev.variate.Kernel;
import dev.variate.MultivariateSampler;
import dev.variate.Sampler;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Draws from a sampler of any kind in batches, timing them, and hands each draw on. */
final class Batches {
    private static final int VALUES = 16 * Kernel.BLOCK;

    private Batches() {}

    /** Gives the nanoseconds a draw in the fastest batch. Only the consumer of the sampler's kind is called. */
    static double draw(
            Sampler sampler,
            int dimension,
            long count,
            DoubleConsumer reals,
            java.util.function.LongConsumer counts,
            Consumer<double[]> vectors) {
        int batch = Math.max(1, VALUES / dimension);
        double[] doubles = new double[batch * dimension];
        long[] longs = new long[batch];
        double[] vector = new double[dimension];
        double fastest = Double.POSITIVE_INFINITY;
        for (long left = count; left > 0; left -= batch) {
            int size = (int) Math.min(left, batch);
            long start = System.nanoTime();
            if (sampler instanceof ContinuousSampler continuous) {
                continuous.fill(doubles, 0, size);
            } else if (sampler instanceof DiscreteSampler discrete) {
                discrete.fill(longs, 0, size);
            } else {
                ((MultivariateSampler) sampler).fill(doubles, 0, size);
            }
            if (size == batch || left == count) {
                fastest = Math.min(fastest, (double) (System.nanoTime() - start) / size);
            }
            for (int i = 0; i < size; i++) {
                if (sampler instanceof ContinuousSampler) {
                    reals.accept(doubles[i]);
                } else if (sampler instanceof DiscreteSampler) {
                    counts.accept(longs[i]);
                } else {
                    System.arraycopy(doubles, i * dimension, vector, 0, dimension);
                    vectors.accept(vector);
                }
            }
        }
        return fastest;
    }
}
