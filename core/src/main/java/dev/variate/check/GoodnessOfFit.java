package dev.variate.check;

import dev.variate.ContinuousDistribution;
import dev.variate.ContinuousSampler;
import dev.variate.DiscreteDistribution;
import dev.variate.DiscreteSampler;
import dev.variate.Kernel;
import dev.variate.Plan;
import dev.variate.Sampler;
import dev.variate.UniformSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Tests whether draws are independent and follow a law, in its body and its tails. The tests are valid for discrete laws
 * and atoms too, give the same answer for the same draws, and take memory that does not grow with their number.
 *
 * <pre>{@code
 * Report report = GoodnessOfFit.test(plan, variate.source(1), 1_000_000);
 * boolean suspect = !(report.pValue() > 1e-6);
 * }</pre>
 */
public final class GoodnessOfFit {
    /** With fewer draws, the small p-values of the asymptotic tests could not be trusted. */
    public static final int MIN_DRAWS = 2000;

    private static final int BATCH = 16 * Kernel.BLOCK;

    private GoodnessOfFit() {}

    public static Report test(ContinuousDistribution law, double[] draws) {
        Tally tally = new Tally(law, draws.length);
        Arrays.stream(draws).forEach(tally::add);
        return new Report(tally.findings());
    }

    public static Report test(DiscreteDistribution law, long[] draws) {
        Tally tally = new Tally(law, draws.length);
        Arrays.stream(draws).forEach(tally::addKey);
        return new Report(tally.findings());
    }

    /** Draws from a plan and tests the draws, and also the acceptance that the plan states. */
    public static Report test(Plan plan, UniformSource source, long count) {
        Tally tally = new Tally(plan.law(), count);
        Sampler sampler = plan.sampler(source);
        double[] doubles = new double[BATCH];
        long[] longs = new long[BATCH];
        double fastest = Double.POSITIVE_INFINITY;
        for (long left = count; left > 0; left -= BATCH) {
            int size = (int) Math.min(left, BATCH);
            long start = System.nanoTime();
            if (sampler instanceof ContinuousSampler continuous) {
                continuous.fill(doubles, 0, size);
            } else {
                ((DiscreteSampler) sampler).fill(longs, 0, size);
            }
            if (size == BATCH || left == count) {
                fastest = Math.min(fastest, (double) (System.nanoTime() - start) / size);
            }
            for (int i = 0; i < size; i++) {
                if (sampler instanceof ContinuousSampler) {
                    tally.add(doubles[i]);
                } else {
                    tally.addKey(longs[i]);
                }
            }
        }
        List<Report.Finding> findings = new ArrayList<>(tally.findings());
        double observed = sampler.observedAcceptance().orElseThrow();
        long kept = (count + Kernel.BLOCK - 1) / Kernel.BLOCK * Kernel.BLOCK;
        plan.acceptance()
                .ifPresent(stated -> findings.add(new Report.Finding(
                        "acceptance",
                        PValues.acceptance(kept, Math.round((double) kept / observed), stated),
                        String.format(
                                Locale.ROOT,
                                "%.5f of candidates were kept, and the plan states %.5f",
                                observed,
                                stated))));
        return new Report(
                findings,
                plan.acceptance().isPresent() || observed < 1 ? OptionalDouble.of(observed) : OptionalDouble.empty(),
                fastest,
                sampler.evaluationsPerDraw(),
                sampler.stepsPerDraw());
    }
}
