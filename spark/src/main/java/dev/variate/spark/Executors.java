package dev.variate.spark;

import dev.variate.UniformSource;
import dev.variate.error.VariateException;
import dev.variate.montecarlo.Cluster;
import dev.variate.montecarlo.Integral;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** Spark's executors as an integral's cluster: each batch of shares is a job, and each share a task. */
record Executors(JavaSparkContext context, PerExecutor<Worker> workers, int parallelism) implements Cluster {
    record Worker(Integral integral, UniformSource source) {}

    @Override
    public List<double[]> work(List<double[]> shares) {
        // A task must not capture this record, whose context cannot be sent.
        PerExecutor<Worker> sent = workers;
        try {
            return context.parallelize(shares, shares.size())
                    .map(share -> sent.get().integral.work(sent.get().source, share))
                    .collect();
        } catch (Exception failure) {
            // Scala throws its checked SparkException undeclared.
            if (failure.getCause() instanceof VariateException refusal) {
                throw refusal;
            }
            throw failure;
        }
    }
}
