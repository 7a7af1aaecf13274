package dev.variate.cli;

import dev.variate.ContinuousSampler;
import dev.variate.DiscreteSampler;
import dev.variate.Plan;
import dev.variate.Sampler;
import dev.variate.Variate;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a draw takes on average: calls to the law for a root finder, or comparisons for a search. */
record Work(OptionalDouble evaluations, OptionalDouble steps) {
    private static final int TRIAL_DRAWS = 4096;

    /** A method that declares more than this a draw is not tried. */
    private static final double SLOWEST_NANOS = 1e5;

    /** From a short run with a fixed seed. Only inversion searches, so other plans are not run. */
    static Work of(Variate variate, Plan plan) {
        Sampler sampler = plan.sampler(variate.source(0));
        if (plan.isMonotone()
                && Objects.requireNonNull(variate.fits(plan.law()).get(plan.method()))
                                .nanosPerDraw()
                        <= SLOWEST_NANOS) {
            if (sampler instanceof ContinuousSampler continuous) {
                continuous.fill(new double[TRIAL_DRAWS]);
            } else {
                ((DiscreteSampler) sampler).fill(new long[TRIAL_DRAWS]);
            }
        }
        return new Work(sampler.evaluationsPerDraw(), sampler.stepsPerDraw());
    }

    Optional<String> text() {
        return evaluations.isPresent()
                ? Optional.of(Decimal.rough(evaluations.getAsDouble()) + " evaluations")
                : steps.stream()
                        .mapToObj(count -> Decimal.rough(count) + " steps")
                        .findAny();
    }
}
