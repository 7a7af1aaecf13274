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
import java.util.function.Function;

/** Laws of a monotone function of a normal draw. */
public final class NormalImages {
    private static final Parameter GAMMA = Parameter.number("gamma", -1e3, 1e3, "from -1000 to 1000");
    private static final Parameter DELTA = Parameter.number("delta", 1e-3, 1e12, "from 0.001 to 1e12");

    public static final LawFamily<ContinuousDistribution> JOHNSON_SU = LawFamily.continuous(
                    "johnson_su",
                    "sinh((Z - gamma) / delta) for a normal Z",
                    spec -> johnson(
                            spec,
                            new Bijection(Math::sinh, Elementary::asinh, y -> -Math.log(Math.hypot(1, y)), true),
                            self -> suMoments(spec)),
                    GAMMA,
                    DELTA,
                    Parameters.LOCATION,
                    Parameters.SCALE)
            .examples("-1, 1.5, 2, 3");
    public static final LawFamily<ContinuousDistribution> JOHNSON_SB = LawFamily.continuous(
                    "johnson_sb",
                    "the logistic function of (Z - gamma) / delta for a normal Z",
                    spec -> johnson(
                            spec,
                            new Bijection(
                                    Logistic::expit,
                                    y -> Logistic.logit(Math.min(1, y)),
                                    y -> -Math.log(y) - Math.log1p(-y),
                                    true),
                            Moments::numerically),
                    GAMMA,
                    DELTA,
                    Parameters.LOCATION,
                    Parameters.SCALE)
            .examples("-1, 1.5, 2, 3");
    public static final LawFamily<ContinuousDistribution> BIRNBAUM_SAUNDERS = LawFamily.continuous(
                    "birnbaum_saunders",
                    "a fatigue life, with its median at the scale",
                    NormalImages::birnbaumSaunders,
                    Parameter.number("shape", 1e-100, 1e100, "positive, from 1e-100 to 1e100"),
                    Parameters.SCALE)
            .examples("0.5, 2");

    private NormalImages() {}

    private static ContinuousDistribution johnson(
            Spec spec, Bijection link, Function<ContinuousDistribution, Moments> moments) {
        double delta = spec.number("delta");
        Bijection map = Bijection.affine(-spec.number("gamma") / delta, 1 / delta)
                .then(link)
                .then(Bijection.affine(spec.number("location"), spec.number("scale")));
        Parameters.within(
                spec,
                "(|gamma| + 9) / delta, beyond which draws are lost to overflow,",
                (Math.abs(spec.number("gamma")) + 9) / delta,
                0,
                700);
        return new MappedLaw(spec, Normal.STANDARD, map, moments);
    }

    private static Moments suMoments(Spec spec) {
        double variance = Math.pow(spec.number("delta"), -2);
        double shift = spec.number("gamma") / spec.number("delta");
        return new Moments(
                        -Math.exp(variance / 2) * Math.sinh(shift),
                        Math.expm1(variance) * (Math.exp(variance) * Math.cosh(2 * shift) + 1) / 2)
                .affine(spec.number("location"), spec.number("scale"));
    }

    private static ContinuousDistribution birnbaumSaunders(Spec spec) {
        double shape = spec.number("shape");
        double scale = spec.number("scale");
        Bijection toLogRoot = new Bijection(
                z -> Elementary.asinh(shape * z / 2),
                y -> 2 * Math.sinh(y) / shape,
                y -> Elementary.logSum(y, -y) - Math.log(shape),
                true);
        return new MappedLaw(
                spec,
                Normal.STANDARD,
                toLogRoot.then(Bijection.exp(scale, 2)),
                self -> new Moments(
                        scale * (1 + shape * shape / 2),
                        Math.pow(scale * shape * Math.sqrt(1 + 1.25 * shape * shape), 2)));
    }
}
