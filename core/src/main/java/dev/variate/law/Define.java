package dev.variate.law;

import dev.variate.ContinuousDistribution;
import dev.variate.internal.continuous.UserDensity;
import java.util.function.DoubleUnaryOperator;

/**
 * Your own law, from a function that is pure and safe to call from any thread. Bounds may be infinite.
 *
 * <p>A lambda can only be sampled, so a peak that is narrow beside its distance from zero and from the bounds can be
 * missed. Give a point in each such peak as a hint, or pass a {@link dev.variate.Formula}, which needs none.
 */
public final class Define {
    private Define() {}

    /** The law whose density is proportional to f. */
    public static ContinuousDistribution density(DoubleUnaryOperator f, double lower, double upper, double... hints) {
        return hints.length == 0
                ? UserDensity.FAMILY.make(f, lower, upper)
                : UserDensity.FAMILY.make(f, lower, upper, hints);
    }
}
