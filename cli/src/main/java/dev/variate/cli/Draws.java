package dev.variate.cli;

import dev.variate.ContinuousPlan;
import dev.variate.ContinuousSampler;
import dev.variate.DiscreteDistribution;
import dev.variate.DiscretePlan;
import dev.variate.DiscreteSampler;
import dev.variate.Distribution;
import dev.variate.MultivariateDistribution;
import dev.variate.MultivariatePlan;
import dev.variate.MultivariateSampler;
import dev.variate.Plan;
import dev.variate.Sampler;
import dev.variate.UniformSource;
import dev.variate.cli.plot.Sketch;
import dev.variate.montecarlo.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A sequence of draws, any stretch of which can be made on any thread.
 *
 * @param wholes the same draws as longs, if the law is discrete
 */
record Draws(Distribution law, int chunkLength, Stretch<double[]> reals, Optional<Stretch<long[]>> wholes) {
    /** Fills an array, row after row, from a draw on. */
    interface Stretch<A> {
        void fill(long first, A out);
    }

    /** The plan's run. */
    static Draws of(Plan plan, UniformSource source) {
        if (plan instanceof DiscretePlan counts) {
            Stretch<long[]> wholes = (first, out) -> counts.fillRun(source, first, out, 1);
            Stretch<double[]> reals = (first, out) -> {
                long[] values = new long[out.length];
                wholes.fill(first, values);
                Arrays.setAll(out, i -> (double) values[i]);
            };
            return new Draws(plan.law(), plan.chunkLength(), reals, Optional.of(wholes));
        }
        Stretch<double[]> reals = plan instanceof ContinuousPlan continuous
                ? (first, out) -> continuous.fillRun(source, first, out, 1)
                : (first, out) -> ((MultivariatePlan) plan).fillRun(source, first, out, 1);
        return new Draws(plan.law(), plan.chunkLength(), reals, Optional.empty());
    }

    /** The draws of one sampler, as a check tests them. */
    static Sketch.Feed feed(Plan plan, Supplier<UniformSource> source, long count) {
        return sink -> {
            Sampler sampler = plan.sampler(source.get());
            for (long left = count; left > 0; left -= plan.chunkLength()) {
                double[] block = new double[(int) Math.min(left, plan.chunkLength()) * dimension(plan.law())];
                fill(sampler, block);
                sink.accept(block);
            }
        };
    }

    static void fill(Sampler sampler, double[] out) {
        if (sampler instanceof MultivariateSampler vectors) {
            vectors.fill(out);
        } else if (sampler instanceof ContinuousSampler reals) {
            reals.fill(out);
        } else {
            Arrays.setAll(out, i -> (double) ((DiscreteSampler) sampler).next());
        }
    }

    static Draws of(Distribution law, Points points, UniformSource source) {
        Stretch<double[]> reals = (first, out) -> points.fill(source, first, out);
        Stretch<long[]> wholes = (first, out) -> {
            double[] values = new double[out.length];
            reals.fill(first, values);
            Arrays.setAll(out, i -> (long) values[i]);
        };
        if (law instanceof DiscreteDistribution) {
            BinaryEncoder.requireExactDoubles(law);
        }
        return new Draws(
                law,
                Math.max(1, Plan.CHUNK / dimension(law)),
                reals,
                Optional.of(wholes).filter(any -> law instanceof DiscreteDistribution));
    }

    private static int dimension(Distribution law) {
        return law instanceof MultivariateDistribution vectors ? vectors.dimension() : 1;
    }

    int dimension() {
        return dimension(law);
    }

    /** How many draws from this one on lie in its chunk, and before the end. */
    int lengthFrom(long start, long end) {
        return (int) Math.min(end - start, chunkLength - start % chunkLength);
    }

    Sketch.Feed feed(long first, long count) {
        return sink -> {
            for (long start = first; start < first + count; start += lengthFrom(start, first + count)) {
                double[] block = new double[lengthFrom(start, first + count) * dimension()];
                reals.fill(start, block);
                sink.accept(block);
            }
        };
    }
}
