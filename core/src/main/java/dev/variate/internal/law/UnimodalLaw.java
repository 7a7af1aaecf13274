package dev.variate.internal.law;

import dev.variate.Spec;
import dev.variate.internal.math.Search;
import dev.variate.internal.math.TailIntegral;

/**
 * A tabulated distribution whose density is smooth and has one mode. A table is accurate only beside the total mass, so a
 * tail that is too small for it is integrated from the point outwards.
 */
public abstract class UnimodalLaw extends TabulatedLaw {
    /** Tables err by up to about 1e-22 in the tails, so down to here they keep eight digits. */
    static final double LEAST_TABULATED = 1e-14;

    /** No tail is wide enough to make a positive double of a density with this logarithm. */
    static final double LOG_VANISHING = -850;

    private final double least;
    private final double greatest;

    protected UnimodalLaw(Spec spec, double location, double scale, double least, double greatest) {
        super(spec, location, scale, least, greatest);
        this.least = least;
        this.greatest = greatest;
    }

    @Override
    protected final double below(double z) {
        double tabulated = super.below(z);
        return tabulated >= LEAST_TABULATED ? tabulated : Math.exp(logTail(z, least));
    }

    @Override
    protected final double above(double z) {
        double tabulated = super.above(z);
        return tabulated >= LEAST_TABULATED ? tabulated : Math.exp(logTail(z, greatest));
    }

    @Override
    protected final double withBelow(double p) {
        return p >= LEAST_TABULATED
                ? super.withBelow(p)
                : Search.leastDouble(z -> logTail(z, least), Math.log(p), least, super.withBelow(2 * LEAST_TABULATED));
    }

    @Override
    protected final double withAbove(double q) {
        return q >= LEAST_TABULATED
                ? super.withAbove(q)
                : Search.leastDouble(
                        z -> -logTail(z, greatest), -Math.log(q), super.withAbove(2 * LEAST_TABULATED), greatest);
    }

    /** The mass between z and a bound. The result is finite, so that a search can interpolate. */
    private double logTail(double z, double bound) {
        if (!(logPdf(z) > LOG_VANISHING)) {
            return LOG_VANISHING;
        }
        double side = Math.signum(bound - z);
        return Math.max(
                LOG_VANISHING,
                TailIntegral.log(
                        spec().name(), t -> logPdf(z + side * t), Math.abs(bound - z), Math.max(1, Math.abs(z))));
    }
}
