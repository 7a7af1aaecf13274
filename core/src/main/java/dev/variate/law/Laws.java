package dev.variate.law;

import dev.variate.ContinuousDistribution;
import dev.variate.DiscreteDistribution;
import dev.variate.internal.continuous.Cauchy;
import dev.variate.internal.continuous.Exponential;
import dev.variate.internal.continuous.Normal;
import dev.variate.internal.continuous.Uniform;
import dev.variate.internal.continuous.UserDensity;
import dev.variate.internal.discrete.Bernoulli;
import dev.variate.internal.law.Parameters;
import java.util.function.DoubleUnaryOperator;

/**
 * The built-in laws, with no spec text. Each factory gives the law that its name gives in the spec language, and
 * throws {@link dev.variate.VariateException} for a parameter out of range.
 */
public final class Laws {
    private Laws() {}

    public static ContinuousDistribution uniform(double lower, double upper) {
        return Uniform.FAMILY.make(lower, upper);
    }

    public static ContinuousDistribution normal(double mean, double sd) {
        return Normal.FAMILY.make(mean, sd);
    }

    public static ContinuousDistribution exponentialWithScale(double scale) {
        return Exponential.FAMILY.make(scale);
    }

    public static ContinuousDistribution exponentialWithRate(double rate) {
        return exponentialWithScale(Parameters.scaleOfRate("exponential", rate));
    }

    public static ContinuousDistribution cauchy(double location, double scale) {
        return Cauchy.FAMILY.make(location, scale);
    }

    /** 1 with probability p, else 0. */
    public static DiscreteDistribution bernoulli(double p) {
        return Bernoulli.FAMILY.make(p);
    }

    /**
     * The law whose density is proportional to f between the bounds, which may be infinite. The function must be pure
     * and safe to call from any thread.
     *
     * <p>A lambda can only be sampled, so a peak that is narrow beside its distance from zero and from the bounds can
     * be missed. Give a point in each such peak as a hint, or pass a {@link dev.variate.Formula}, which needs none.
     */
    public static ContinuousDistribution density(DoubleUnaryOperator f, double lower, double upper, double... hints) {
        return hints.length == 0
                ? UserDensity.FAMILY.make(f, lower, upper)
                : UserDensity.FAMILY.make(f, lower, upper, hints);
    }
}
