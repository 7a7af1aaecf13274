package dev.variate.internal.law;

import dev.variate.ContinuousDistribution;
import dev.variate.Spec;
import dev.variate.internal.math.Lazy;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The image of a distribution under a map that loses its digits somewhere: next to a bound, or where an intermediate value
 * leaves the range of doubles. There another form of the same distribution gives the functions. Draws use the plain map.
 */
public final class PatchedLaw extends MappedLaw {
    /** Nearer to a bound than this share of the scale, the distance to it has fewer than eight digits left. */
    public static final double NEAR_BOUND = 1e-8;

    /** An intermediate value beyond this, or below its reciprocal, is about to leave the range of doubles. */
    public static final double HUGE = 1e300;

    /** A plain quantile this close to the patch's is kept, so that draws by inversion agree with the plain map. */
    private static final double SAME_QUANTILE = 1e-12;

    private final Patch patch;

    /** The other form, which is made when first needed, and the points at which it is used. */
    public record Patch(DoublePredicate covers, Supplier<ContinuousDistribution> form) {
        public Patch {
            form = new Lazy<>(form);
        }

        /** The same base under a map that is written differently. */
        public static Patch ofMap(DoublePredicate covers, Spec spec, ContinuousDistribution base, Bijection map) {
            return new Patch(covers, () -> new MappedLaw(spec, base, map, Moments::numerically));
        }
    }

    public PatchedLaw(
            Spec spec,
            ContinuousDistribution base,
            Bijection map,
            Function<ContinuousDistribution, Moments> moments,
            Patch patch) {
        super(spec, base, map, moments);
        this.patch = patch;
    }

    /** With exact bounds, where the map would round them. */
    public PatchedLaw(
            Spec spec,
            ContinuousDistribution base,
            Bijection map,
            double lower,
            double upper,
            Function<ContinuousDistribution, Moments> moments,
            Patch patch) {
        super(spec, base, map, lower, upper, moments);
        this.patch = patch;
    }

    private boolean isPatched(double x) {
        return patch.covers.test(x) && x > lower() && x < upper();
    }

    @Override
    protected double logPdf(double x) {
        return isPatched(x) ? patch.form.get().logDensity(x) : super.logPdf(x);
    }

    @Override
    protected double below(double x) {
        return isPatched(x) ? patch.form.get().cdf(x) : super.below(x);
    }

    @Override
    protected double above(double x) {
        return isPatched(x) ? patch.form.get().survival(x) : super.above(x);
    }

    @Override
    protected double withBelow(double p) {
        double plain = super.withBelow(p);
        return patch.covers.test(plain) ? better(plain, patch.form.get().quantile(p)) : plain;
    }

    @Override
    protected double withAbove(double q) {
        double plain = super.withAbove(q);
        return patch.covers.test(plain) ? better(plain, patch.form.get().inverseSurvival(q)) : plain;
    }

    private static double better(double plain, double patched) {
        return Math.abs(plain - patched) <= SAME_QUANTILE * Math.min(Math.abs(plain), Math.abs(patched))
                ? plain
                : patched;
    }
}
