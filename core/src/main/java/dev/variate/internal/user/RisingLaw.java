package dev.variate.internal.user;

import dev.variate.Formula;
import dev.variate.Spec;
import dev.variate.internal.formula.Structure;
import dev.variate.internal.law.ContinuousLaw;
import dev.variate.internal.law.Moments;
import dev.variate.internal.math.Lazy;
import dev.variate.internal.math.Search;
import java.util.function.DoubleUnaryOperator;

/** What the laws given by a CDF or a quantile function share. They may have atoms and gaps. */
abstract class RisingLaw extends ContinuousLaw {
    /** Further out than this a formula is worked out in more digits, so that a tail keeps its own. */
    static final double TAIL = 1e-4;

    private final Lazy<Moments> moments;
    private final boolean mayBranch;

    RisingLaw(Spec spec, DoubleUnaryOperator f, double lower, double upper) {
        super(spec, lower, upper);
        mayBranch = Arguments.tree(f).map(Structure::hasBranches).orElse(true);
        moments = new Lazy<>(() -> Moments.extrapolatedBeyond(f instanceof Formula ? 1e-14 : 2e-12, this));
    }

    /** The density from the formula's derivative; NaN for a lambda. */
    abstract double derivedDensity(double x);

    @Override
    protected final double pdf(double x) {
        double tail = Math.min(cdf(x), survival(x));
        double jump = massBetween(Math.nextDown(x), x);
        if (jump > 1e-11
                && jump > 1e3 * massBetween(x, Math.nextUp(x))
                && jump > 1e3 * massBetween(Math.nextDown(Math.nextDown(x)), Math.nextDown(x))) {
            return INF;
        }
        double derived = derivedDensity(x);
        if (derived >= 0 && (tail > TAIL || tail == 0)) {
            return derived;
        }
        // Far out a derivative's terms may cancel, where a difference of tails does not.
        double mass = Math.max(1e-5 * tail, Double.isNaN(derived) ? Math.min(1e-10, tail > 0 ? tail / 4 : 1) : 0);
        double reach = Math.max(64 * Math.ulp(x), Search.leastDouble(h -> massBetween(x - h, x + h), mass, 0, INF));
        double slope =
                massBetween(x - reach, x + reach) / (Math.min(upper(), x + reach) - Math.max(lower(), x - reach));
        return Math.abs(derived - slope) <= 1e-5 * slope
                ? derived
                : massBetween(x - reach / 16, x + reach / 16) > 0 ? slope : 0;
    }

    private double massBetween(double from, double to) {
        double below = cdf(from);
        return below < 0.5 ? cdf(to) - below : survival(from) - survival(to);
    }

    @Override
    protected final double logPdf(double x) {
        return Math.log(pdf(x));
    }

    @Override
    protected final Moments moments() {
        return moments.get();
    }

    @Override
    public final boolean hasAtoms() {
        return mayBranch || lower() == upper();
    }

    @Override
    public final double leastAccurateTail() {
        return 1e-3;
    }
}
