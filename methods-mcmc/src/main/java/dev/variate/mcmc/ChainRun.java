package dev.variate.mcmc;

import dev.variate.Chain;
import dev.variate.error.VariateException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;

/** One chain, with the draws that are kept from it. */
final class ChainRun {
    private static final long REPORT_MILLIS = 200;

    /** How many steps pass between looks at the other threads. */
    private static final int STRIDE = 16;

    private static final int MOST_BURN_IN_STATES = 500;

    record Lengths(long burnIn, int draws, int thin) {
        long steps() {
            return burnIn + (long) draws * thin;
        }
    }

    final Chain chain;
    final Lengths lengths;

    /** By coordinate, then by draw. */
    final double[][] draws;

    /** The same for evenly spaced states of the burn-in, from the start on. */
    final double[][] early;

    private final AtomicLong reported = new AtomicLong();
    private volatile boolean stopped;

    ChainRun(Chain chain, Lengths lengths, int dimension) {
        this.chain = chain;
        this.lengths = lengths;
        draws = new double[dimension][lengths.draws];
        early = new double[dimension][(int) Math.min(lengths.burnIn, Math.min(MOST_BURN_IN_STATES, lengths.draws))];
    }

    private void record(double[][] states, int index) {
        double[] point = chain.point();
        for (int axis = 0; axis < states.length; axis++) {
            states[axis][index] = point[axis];
        }
    }

    private void finish() {
        long nextKept = lengths.burnIn + lengths.thin;
        int kept = 0;
        int noted = 0;
        int toNote = early[0].length;
        for (long step = 1; kept < lengths.draws; step++) {
            if (noted < toNote && step > noted * lengths.burnIn / toNote) {
                record(early, noted++);
            }
            chain.step();
            if (step == nextKept) {
                record(draws, kept++);
                nextKept += lengths.thin;
            }
            if (step % STRIDE == 0) {
                reported.lazySet(step);
                if (stopped) {
                    return;
                }
            }
        }
    }

    /** Chains are waited for in order, so the failure that is reported does not depend on the threads. */
    static void finishAll(List<ChainRun> runs, int threads, DoubleConsumer progress) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, runs.size()));
        try {
            for (Future<?> result :
                    runs.stream().map(run -> pool.submit(run::finish)).toList()) {
                while (!isDone(result)) {
                    progress.accept(runs.stream()
                            .mapToDouble(run -> (double) run.reported.get() / (double) run.lengths.steps())
                            .average()
                            .orElseThrow());
                }
            }
            progress.accept(1);
        } finally {
            runs.forEach(run -> run.stopped = true);
            pool.shutdownNow();
        }
    }

    private static boolean isDone(Future<?> result) {
        try {
            result.get(REPORT_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new VariateException("mcmc: the run was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
