package dev.variate.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The one JMH benchmark: a contender at a job. Each task writes to an array that outlives it, so none is dead code. */
@State(Scope.Thread)
public class Race {
    /** The job's name, a bar, and the contender's. */
    @Param("normal|variate")
    public String entry = "";

    private Runnable task = () -> {};

    public Race() {}

    @org.openjdk.jmh.annotations.Setup
    public void prepare() {
        if (Boolean.getBoolean("crowded")) {
            Crowd.gather();
        }
        task = Jobs.all()
                .flatMap(job -> job.contenders().entrySet().stream()
                        .filter(contender -> entry.equals(job.name() + "|" + contender.getKey())))
                .findFirst()
                .orElseThrow()
                .getValue()
                .get();
    }

    @Benchmark
    @OperationsPerInvocation(Job.SIZE)
    public void run() {
        task.run();
    }
}
