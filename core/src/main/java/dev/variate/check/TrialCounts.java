package dev.variate.check;

import dev.variate.Sampler;
import dev.variate.TrialWatcher;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** Whether the number of candidates for each draw is geometric, as it is when they are independent. */
final class TrialCounts implements TrialWatcher {
    private static final int CELLS = 16;

    private final long[] trials;
    private int draws;

    private TrialCounts(int wanted) {
        trials = new long[wanted];
    }

    /** Empty if the sampler does not show its candidates. */
    static Optional<Report.Finding> test(Sampler sampler, int draws, Runnable drawing) {
        TrialCounts counts = new TrialCounts(draws);
        if (!sampler.watch(counts)) {
            return Optional.empty();
        }
        drawing.run();
        return Optional.of(counts.finding());
    }

    @Override
    public void tried(double[] point, double height, boolean kept) {
        if (draws < trials.length) {
            trials[draws]++;
            draws += kept ? 1 : 0;
        }
    }

    /** The acceptance has its own test, so here it is fitted, which only makes the test milder. */
    private Report.Finding finding() {
        double miss = 1 - draws / (double) Arrays.stream(trials).sum();
        SplittableRandom withinStep = new SplittableRandom(0x5eed);
        long[] cells = new long[CELLS];
        for (long count : trials) {
            double tail = Math.pow(miss, (double) count - 1) * (1 - withinStep.nextDouble() * (1 - miss));
            cells[(int) Math.min(CELLS - 1, tail * CELLS)]++;
        }
        return new Report.Finding("geometric trials", PValues.chiSquare(cells));
    }
}
