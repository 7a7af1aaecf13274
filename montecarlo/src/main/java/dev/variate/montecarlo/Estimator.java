package dev.variate.montecarlo;

import dev.variate.Kernel;
import dev.variate.Parameter;
import dev.variate.UniformSource;
import dev.variate.VariateException;
import dev.variate.cube.PointSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.LongFunction;

/**
 * Spends points on a problem. Independent points come in chunks, chunk i from substream i. A point set is randomised 32 times
 * or more, each time from a substream of its own, and the error comes from the spread of those.
 */
final class Estimator {
    private static final int RANDOMISATIONS = 32;
    private static final int CHUNK_VALUES = 1 << 16;
    private static final int FIRST_LOOK = 1 << 12;

    /** When to stop: at so many points, or sooner if the interval's half-width is within either error. */
    record Goal(long points, double absolute, double relative) {
        boolean hasError() {
            return absolute > 0 || relative > 0;
        }

        double allowed(Estimate estimate) {
            return Math.max(absolute, relative * Math.abs(estimate.value()));
        }
    }

    private final Problem problem;
    private final Goal goal;
    private final Reading reading;
    private final int chunk;
    private final Map<Integer, PointSet> sets = new ConcurrentHashMap<>();

    Estimator(Problem problem, Goal goal, double confidence) {
        this.problem = problem;
        this.goal = goal;
        reading = new Reading(problem, confidence);
        chunk = Math.max(
                Kernel.BLOCK,
                Integer.highestOneBit(CHUNK_VALUES / problem.models.get(0).width()));
        int groups = 2 + problem.controlMeans.length;
        if (problem.technique.isPointSet() && groups > RANDOMISATIONS / 2) {
            throw new VariateException("a point set takes at most " + (RANDOMISATIONS / 2 - 2) + " controls");
        }
        Parameter.integer(
                        "the number of points",
                        problem.technique == Technique.ANTITHETIC ? 2L * groups : groups,
                        Long.MAX_VALUE)
                .require("integral", (double) goal.points);
    }

    Estimate run(UniformSource source, int threads, DoubleConsumer progress) {
        Tally whole = emptyTally();
        long wanted = goal.hasError() ? Math.min(goal.points, FIRST_LOOK) : goal.points;
        // Each look is at a quarter more points or better, so they soon reach the cap.
        for (int look = 0; ; look++) {
            Tally tally = problem.technique.isPointSet()
                    ? randomisations(source.substream(look), wanted, threads, progress)
                    : extended(whole, source, wanted, threads, progress);
            Doubts doubts = new Doubts(problem, tally);
            Estimate estimate = reading.of(tally, doubts);
            boolean reached = !goal.hasError() || estimate.halfWidth() <= goal.allowed(estimate);
            if (wanted == goal.points || (reached && !doubts.isUnsettled())) {
                return reached
                        ? estimate
                        : estimate.warning(Doubts.format(
                                "the error is %.2g at the cap of %d points, and not the %.2g that was asked for",
                                estimate.halfWidth(), goal.points, goal.allowed(estimate)));
            }
            double excess = reached ? 2 : estimate.halfWidth() / goal.allowed(estimate);
            double growth = problem.technique.isPointSet()
                    ? (excess > 4 ? 4 : 2)
                    : Math.max(1.25, Math.min(16, 1.05 * excess * excess));
            wanted = Math.min(goal.points, (long) ((double) wanted * growth));
        }
    }

    private Tally emptyTally() {
        return new Tally(problem.columns(), new Outliers(goal.points), new Outliers(goal.points));
    }

    /** Adds whole chunks to a tally, and returns a copy that also has the part of a chunk that is still wanted. */
    private Tally extended(Tally whole, UniformSource source, long wanted, int threads, DoubleConsumer progress) {
        boolean paired = problem.technique == Technique.ANTITHETIC;
        long points = paired ? wanted & -2 : wanted;
        LongFunction<Tally> task = index -> {
            int count = (int) Math.min(chunk, points - index * chunk);
            Scorer scorer = new Scorer(problem, whole, points, Kernel.BLOCK);
            return paired
                    ? scorer.antithetic(source.substream(index), count)
                    : scorer.independent(source.substream(index), count);
        };
        List<Tally> parts = new ArrayList<>(List.of(whole));
        InOrder.run(whole.points.count() / chunk, (points - 1) / chunk + 1, threads, task, part -> {
            if (part.points.count() == chunk) {
                whole.add(part);
            } else {
                parts.add(part);
            }
            progress.accept((double) whole.points.count() / (double) points);
        });
        Tally all = emptyTally();
        parts.stream().filter(part -> part.points.count() > 0).forEach(all::add);
        return all;
    }

    /** Sets whose size is a power of two, as many as fit. */
    private Tally randomisations(UniformSource source, long wanted, int threads, DoubleConsumer progress) {
        int size = (int)
                Math.min(problem.technique.mostPoints(), Long.highestOneBit(Math.max(1, wanted / RANDOMISATIONS)));
        int dimension = problem.models.get(0).uniforms();
        PointSet set = sets.computeIfAbsent(size, unseen -> problem.technique.points(dimension, size));
        int length = Math.min(size, chunk);
        int stretches = size / length;
        Tally all = emptyTally();
        Moments[] current = {new Moments(problem.columns())};
        LongFunction<Tally> task = index -> new Scorer(problem, all, wanted, Math.min(length, Kernel.BLOCK))
                .stretch(
                        set.randomised(dimension, source.substream(index / stretches)),
                        (int) (index % stretches) * length,
                        length);
        InOrder.run(0, wanted / size * stretches, threads, task, part -> {
            all.add(part);
            current[0].add(part.points);
            if (current[0].count() == size) {
                all.groups.add(current[0].collapsed());
                current[0] = new Moments(problem.columns());
            }
            progress.accept((double) all.points.count() / (double) wanted);
        });
        return all;
    }
}
