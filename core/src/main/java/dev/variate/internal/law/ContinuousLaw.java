package dev.variate.internal.law;

import dev.variate.ContinuousDistribution;
import dev.variate.Parameter;
import dev.variate.Spec;
import dev.variate.internal.math.Search;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The law of location + scale * Z. A subclass describes Z, and is only asked about finite points of Z's support and
 * probabilities strictly between 0 and 1.
 */
public abstract class ContinuousLaw extends Law implements ContinuousDistribution {
    protected static final double INF = Double.POSITIVE_INFINITY;
    private static final Parameter PROBABILITY = Parameter.probability("the probability");

    private final double location;
    private final double scale;
    private final double logScale;
    private final double least;
    private final double greatest;
    private final boolean computesAtoms = this instanceof AtomRange.Source;

    /** The bounds are those of Z. */
    protected ContinuousLaw(Spec spec, double location, double scale, double least, double greatest) {
        super(spec);
        this.location = location;
        this.scale = scale;
        logScale = Math.log(scale);
        this.least = least;
        this.greatest = greatest;
    }

    protected ContinuousLaw(Spec spec, double lower, double upper) {
        this(spec, 0, 1, lower, upper);
    }

    protected abstract double logPdf(double z);

    protected double pdf(double z) {
        return Math.exp(logPdf(z));
    }

    /** P(Z &le; z). */
    protected abstract double below(double z);

    /** P(Z &gt; z). */
    protected abstract double above(double z);

    /** The quantile of Z. */
    protected double withBelow(double p) {
        return p > 0.5 ? withAbove(1 - p) : Search.leastDouble(this::below, p, least, greatest);
    }

    /** The inverse survival function of Z. */
    protected double withAbove(double q) {
        return q >= 0.5 ? withBelow(1 - q) : Search.leastDouble(z -> -above(z), -q, least, greatest);
    }

    /** Of Z. */
    protected abstract Moments moments();

    /** The limit of a log density at a bound, where its formula is infinity less infinity. */
    protected static double limitAtBound(double bound, int inwards, DoubleUnaryOperator logPdf) {
        double step = inwards * Math.max(1e-280, 4 * Math.ulp(bound));
        double near = logPdf.applyAsDouble(bound + step);
        double rise = near - logPdf.applyAsDouble(bound + 16 * step);
        return Math.abs(rise) < 1e-9 ? near : rise > 0 ? INF : -INF;
    }

    @Override
    public final double lower() {
        return location + scale * least;
    }

    @Override
    public final double upper() {
        return location + scale * greatest;
    }

    private double standard(double x) {
        return Bijection.standardised(x, location, scale);
    }

    private boolean inside(double z) {
        return z >= least && z <= greatest && Double.isFinite(z);
    }

    @Override
    public final double density(double x) {
        if (reachesAtom(x)) {
            return INF;
        }
        double z = standard(x);
        return inside(z) ? pdf(z) / scale : Double.isNaN(x) ? x : 0;
    }

    @Override
    public final double logDensity(double x) {
        if (reachesAtom(x)) {
            return INF;
        }
        double z = standard(x);
        return inside(z) ? logPdf(z) - logScale : Double.isNaN(x) ? x : -INF;
    }

    private boolean reachesAtom(double x) {
        return computesAtoms && AtomRange.reachedBy(this, x).isPresent();
    }

    private double pastAtom(double x) {
        return computesAtoms
                ? Math.max(x, AtomRange.reachedBy(this, x).map(AtomRange::to).orElse(x))
                : x;
    }

    @Override
    public final double mass(double x) {
        return clamped(AtomRange.at(this, x).map(AtomRange::probability).orElse(0.0));
    }

    @Override
    public final double cdf(double x) {
        return cdfAsDrawn(pastAtom(x));
    }

    final double cdfAsDrawn(double x) {
        double z = standard(x);
        return z >= greatest || x >= upper() ? 1 : inside(z) ? clamped(below(z)) : Double.isNaN(x) ? x : 0;
    }

    @Override
    public final double survival(double x) {
        return survivalAsDrawn(pastAtom(x));
    }

    final double survivalAsDrawn(double x) {
        double z = standard(x);
        return z >= greatest || x >= upper() ? 0 : inside(z) ? clamped(above(z)) : Double.isNaN(x) ? x : 1;
    }

    @Override
    public final double quantile(double p) {
        if (p > 0 && p < 1) {
            return fromStandard(withBelow(p));
        }
        return PROBABILITY.require("quantile", p) == 0 ? lower() : upper();
    }

    @Override
    public final double inverseSurvival(double q) {
        if (q > 0 && q < 1) {
            return fromStandard(withAbove(q));
        }
        return PROBABILITY.require("inverse survival", q) == 0 ? upper() : lower();
    }

    private double fromStandard(double z) {
        return location + scale * (z < least ? least : z > greatest ? greatest : z);
    }

    @Override
    public final OptionalDouble mean() {
        return ifFinite(location + scale * moments().mean());
    }

    @Override
    public final OptionalDouble variance() {
        return ifFinite(scale * (scale * moments().variance()));
    }
}
