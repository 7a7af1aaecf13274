package dev.variate.internal.continuous;

import dev.variate.ContinuousDistribution;
import dev.variate.Parameter;
import dev.variate.Spec;
import dev.variate.internal.law.Bijection;
import dev.variate.internal.law.LawFamily;
import dev.variate.internal.law.MappedLaw;
import dev.variate.internal.law.Moments;
import dev.variate.internal.law.Parameters;
import dev.variate.internal.math.Elementary;
import java.util.function.DoubleFunction;

/** The generalised extreme value and Pareto laws. A positive xi gives a heavy tail; SciPy's genextreme takes -xi. */
public final class ExtremeValueLaws {
    private static final Parameter XI = Parameter.number("xi", -100, 100, "from -100 to 100");

    public static final LawFamily<ContinuousDistribution> GEV = LawFamily.continuous(
                    "gev",
                    "the generalised extreme value law; xi > 0 is heavy-tailed",
                    spec -> stretched(spec, Gumbel.STANDARD, ExtremeValueLaws::gevMoments),
                    XI,
                    Parameters.LOCATION,
                    Parameters.SCALE)
            .examples("0.2, 1, 2", "-0.4");
    public static final LawFamily<ContinuousDistribution> GENERALIZED_PARETO = LawFamily.continuous(
                    "generalized_pareto",
                    "the excess over a high threshold; xi > 0 is heavy-tailed",
                    spec -> stretched(
                            spec,
                            Exponential.FAMILY.make(1.0),
                            xi -> new Moments(
                                    xi < 1 ? 1 / (1 - xi) : Double.NaN,
                                    xi < 0.5 ? 1 / ((1 - xi) * (1 - xi) * (1 - 2 * xi)) : Double.NaN)),
                    XI,
                    Parameters.LOCATION,
                    Parameters.SCALE)
            .examples("0.2, 1, 2", "-0.4");

    private ExtremeValueLaws() {}

    private static ContinuousDistribution stretched(
            Spec spec, ContinuousDistribution base, DoubleFunction<Moments> moments) {
        double xi = Math.abs(spec.number("xi")) < 1e-100 ? 0 : spec.number("xi");
        Bijection stretch = xi == 0
                ? Bijection.IDENTITY
                : new Bijection(
                        z -> xi * z < 700
                                ? Math.expm1(xi * z) / xi
                                : Math.copySign(Elementary.scaledExp(1 / Math.abs(xi), xi * z), xi),
                        y -> logOnePlus(xi, y) / xi,
                        y -> -logOnePlus(xi, y),
                        true);
        double location = spec.number("location");
        double scale = spec.number("scale");
        return new MappedLaw(
                spec,
                base,
                stretch.then(Bijection.affine(location, scale)),
                self -> moments.apply(xi).affine(location, scale));
    }

    private static double logOnePlus(double xi, double y) {
        return xi * y > 1e300 ? Math.log(Math.abs(xi)) + Math.log(Math.abs(y)) : Math.log1p(Math.max(-1, xi * y));
    }

    private static Moments gevMoments(double xi) {
        return xi == 0
                ? Moments.of(Gumbel.STANDARD)
                : new Moments(
                        xi < 1 ? Math.expm1(Gumbel.logMean(xi)) / xi : Double.NaN,
                        Gumbel.ofExp(1, xi).variance() / (xi * xi));
    }
}
