package dev.variate;

import java.util.function.Function;

/** A plan for a continuous law. */
public final class ContinuousPlan extends Plan {
    private final ContinuousDistribution law;
    private final Function<UniformSource, Kernel.OfDouble> kernels;

    ContinuousPlan(ContinuousDistribution law, Facts facts, Function<UniformSource, Kernel.OfDouble> kernels) {
        super(facts);
        this.law = law;
        this.kernels = kernels;
    }

    @Override
    public ContinuousDistribution law() {
        return law;
    }

    @Override
    public ContinuousSampler sampler(UniformSource source) {
        return new ContinuousSampler(kernels.apply(source));
    }

    /**
     * Fills the array with the source's run from index {@code first} on: the values that the command prints, on any
     * number of threads. The source is not moved on, so the same call gives the same values again.
     */
    public void fillRun(UniformSource source, long first, double[] out, int threads) {
        Chunks.fill(source, first, out.length, threads, (chunk, skip, from, to) -> {
            ContinuousSampler sampler = sampler(chunk);
            for (int i = 0; i < skip; i++) {
                sampler.next();
            }
            sampler.fill(out, from, to);
        });
    }
}
