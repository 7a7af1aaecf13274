package dev.variate.spark;

import dev.variate.ContinuousPlan;
import dev.variate.DiscretePlan;
import dev.variate.MultivariatePlan;
import dev.variate.Plan;
import dev.variate.UniformSource;
import dev.variate.error.VariateException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** A plan's run from one source, as the arrays that Spark's rows hold. */
record Run(Plan plan, UniformSource source) {
    private static final int PROBE_DRAWS = 512;

    /** Machines may differ in the last bit of exp and log. */
    private static final double TOLERANCE = 1e-7;

    /** Of one draw. */
    DataType type() {
        if (plan instanceof DiscretePlan counts) {
            return counts.law().labels().isEmpty() ? DataTypes.LongType : DataTypes.StringType;
        }
        return plan instanceof MultivariatePlan
                ? DataTypes.createArrayType(DataTypes.DoubleType, false)
                : DataTypes.DoubleType;
    }

    /** An array of so many draws. */
    Object draws(long first, int count) {
        if (plan instanceof DiscretePlan counts) {
            long[] values = wholes(counts, first, count);
            List<String> labels = counts.law().labels();
            return labels.isEmpty()
                    ? values
                    : LongStream.of(values).mapToObj(k -> labels.get((int) k)).toArray(String[]::new);
        }
        double[] values = reals(first, count);
        int width = values.length / count;
        return plan instanceof MultivariatePlan
                ? IntStream.range(0, count)
                        .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width))
                        .toArray(double[][]::new)
                : values;
    }

    /** The first draws, by which two machines can tell that they hold one run. */
    double[] probe() {
        return reals(0, Math.min(PROBE_DRAWS, plan.chunkLength()));
    }

    /** Refuses to go on with other draws than the driver's, as a file that differs between machines would give. */
    Run requireLike(double[] probe) {
        double[] own = probe();
        if (own.length != probe.length || !IntStream.range(0, own.length).allMatch(i -> isClose(own[i], probe[i]))) {
            throw new VariateException(
                    "spark: an executor's draws from " + plan.law().spec().name()
                            + " are not the driver's; give each machine the same plugins and data files");
        }
        return this;
    }

    private static boolean isClose(double own, double drivers) {
        return own == drivers || Math.abs(own - drivers) <= TOLERANCE * Math.abs(drivers);
    }

    private long[] wholes(DiscretePlan counts, long first, int count) {
        long[] values = new long[count];
        counts.fillRun(source, first, values, 1);
        return values;
    }

    private double[] reals(long first, int count) {
        if (plan instanceof DiscretePlan counts) {
            return LongStream.of(wholes(counts, first, count)).asDoubleStream().toArray();
        }
        if (plan instanceof MultivariatePlan vectors) {
            double[] values = new double[count * vectors.law().dimension()];
            vectors.fillRun(source, first, values, 1);
            return values;
        }
        double[] values = new double[count];
        ((ContinuousPlan) plan).fillRun(source, first, values, 1);
        return values;
    }
}
