package dev.variate;

import java.util.OptionalDouble;

/** A cursor over a plan's draws, for one thread. The values do not depend on how requests for them are sliced. */
public abstract sealed class Sampler permits ContinuousSampler, DiscreteSampler {
    private final Kernel kernel;
    long blocks;

    Sampler(Kernel kernel) {
        this.kernel = kernel;
    }

    /** The share of candidates kept so far; empty before the first draw. */
    public OptionalDouble observedAcceptance() {
        double kept = (double) blocks * Kernel.BLOCK;
        return blocks == 0 ? OptionalDouble.empty() : OptionalDouble.of(kept / (kept + (double) kernel.rejections()));
    }

    /** The mean number of calls to the law's CDF or density a draw so far; empty if the method counts none. */
    public OptionalDouble evaluationsPerDraw() {
        return perDraw(kernel.evaluations());
    }

    /** The mean number of table entries compared a draw so far; empty if the method counts none. */
    public OptionalDouble stepsPerDraw() {
        return perDraw(kernel.steps());
    }

    private OptionalDouble perDraw(long count) {
        return count == 0 || blocks == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) count / (double) (blocks * Kernel.BLOCK));
    }
}
