package dev.variate.internal.continuous;

import dev.variate.ContinuousDistribution;
import dev.variate.Parameter;
import dev.variate.Spec;
import dev.variate.error.VariateException;
import dev.variate.internal.law.Bijection;
import dev.variate.internal.law.LawFamily;
import dev.variate.internal.law.MappedLaw;
import dev.variate.internal.law.Moments;
import dev.variate.internal.law.Parameters;
import dev.variate.internal.law.PatchedLaw;
import dev.variate.internal.law.PointMass;
import dev.variate.internal.math.DoubleDoubles;
import dev.variate.internal.math.Elementary;
import org.apache.commons.numbers.core.DD;

/** Laws whose logarithm has a simpler law. */
public final class ExponentiatedLaws {
    public static final LawFamily<ContinuousDistribution> WEIBULL = LawFamily.continuous(
                    "weibull",
                    "a lifetime whose hazard is a power of age",
                    spec -> ofGumbel(spec, spec.number("scale"), -1 / spec.number("shape")),
                    Parameters.SHAPE,
                    Parameters.SCALE)
            .examples("1.5, 2", "0.2");
    public static final LawFamily<ContinuousDistribution> FRECHET = LawFamily.continuous(
                    "frechet",
                    "the limit of the largest of many heavy-tailed draws",
                    spec -> ofGumbel(spec, spec.number("scale"), 1 / spec.number("shape")),
                    Parameters.SHAPE,
                    Parameters.SCALE)
            .examples("3, 2");
    public static final LawFamily<ContinuousDistribution> PARETO = LawFamily.continuous(
                    "pareto",
                    "a power-law tail that starts at the scale",
                    ExponentiatedLaws::pareto,
                    Parameters.SHAPE,
                    Parameters.SCALE)
            .examples("3, 2");
    public static final LawFamily<ContinuousDistribution> LOG_LOGISTIC = LawFamily.continuous(
                    "log_logistic",
                    "the exponential of a logistic draw, with its median at the scale",
                    ExponentiatedLaws::logLogistic,
                    Parameters.SHAPE,
                    Parameters.SCALE)
            .examples("4, 2");
    public static final LawFamily<ContinuousDistribution> LOGNORMAL = LawFamily.continuous(
                    "lognormal",
                    "the exponential of a normal draw",
                    ExponentiatedLaws::lognormal,
                    Parameter.number("meanlog", -700, 700, "from -700 to 700").orElse(0),
                    Parameter.number("sdlog", 0, 1e200, "not negative, and at most 1e200")
                            .orElse(1),
                    Parameter.positive("mean").insteadOf("meanlog"),
                    Parameter.nonNegative("sd").insteadOf("sdlog"))
            .examples("0, 1", "mean=10, sd=2");
    public static final LawFamily<ContinuousDistribution> LOGUNIFORM = LawFamily.continuous(
                    "loguniform",
                    "equally likely in every decade between two bounds",
                    ExponentiatedLaws::loguniform,
                    Parameter.positive("lower"),
                    Parameter.positive("upper"))
            .examples("0.001, 10");

    private static final double TINY_SDLOG = 1e-6;

    private ExponentiatedLaws() {}

    private static ContinuousDistribution ofGumbel(Spec spec, double scale, double power) {
        return new MappedLaw(spec, Gumbel.STANDARD, Bijection.exp(scale, power), self -> Gumbel.ofExp(scale, power));
    }

    private static ContinuousDistribution pareto(Spec spec) {
        double shape = spec.number("shape");
        double scale = spec.number("scale");
        double mean = shape > 1 ? scale * (shape / (shape - 1)) : Double.NaN;
        return new MappedLaw(
                spec,
                Exponential.FAMILY.make(1.0),
                Bijection.exp(scale, 1 / shape),
                self -> new Moments(mean, shape > 2 ? mean / shape * (mean / (shape - 2)) : Double.NaN));
    }

    private static ContinuousDistribution logLogistic(Spec spec) {
        double shape = spec.number("shape");
        double scale = spec.number("scale");
        double angle = Math.PI / shape;
        double mean = shape > 1 ? scale * (angle / Math.sin(angle)) : Double.NaN;
        double spread = angle < 1e-3
                ? angle * Math.sqrt(1.0 / 3 + 2 * angle * angle / 15)
                : Math.sqrt(Math.tan(angle) / angle - 1);
        return new MappedLaw(
                spec,
                Logistic.FAMILY.make(0.0, 1.0),
                Bijection.exp(scale, 1 / shape),
                self -> new Moments(mean, shape > 2 ? Math.pow(mean * spread, 2) : Double.NaN));
    }

    private static ContinuousDistribution lognormal(Spec arguments) {
        if (arguments.has("mean") != arguments.has("sd")) {
            throw new VariateException("lognormal: give both mean= and sd=, or else meanlog and sdlog");
        }
        if (arguments.has("mean")) {
            double variance = Math.log1p(Math.pow(arguments.number("sd") / arguments.number("mean"), 2));
            return LOGNORMAL.make(Math.log(arguments.number("mean")) - variance / 2, Math.sqrt(variance));
        }
        double median = StrictMath.exp(arguments.number("meanlog"));
        double sd = arguments.number("sdlog");
        return sd == 0
                ? new PointMass(arguments, median)
                : new MappedLaw(
                        arguments,
                        Normal.STANDARD,
                        lognormalMap(arguments.number("meanlog"), median, sd),
                        self -> Moments.ofLogRatio(Elementary.scaledExp(median, sd * sd / 2), sd * sd));
    }

    /** Beside a tiny sd the rounding of the median shows, so the inverse allows for it. */
    private static Bijection lognormalMap(double meanlog, double median, double sd) {
        Bijection plain = Bijection.exp(median, sd);
        if (sd > TINY_SDLOG || sd < Math.ulp(1.0)) {
            return plain;
        }
        double offset = DoubleDoubles.log(DD.of(median)).subtract(meanlog).doubleValue() / sd;
        return new Bijection(plain.forward(), plain.inverse().andThen(z -> z + offset), plain.logSlope(), true);
    }

    private static ContinuousDistribution loguniform(Spec spec) {
        double lower = Parameters.ordered(spec, "lower", "upper").number("lower");
        double upper = spec.number("upper");
        double span = upper < 2 * lower ? Math.log1p((upper - lower) / lower) : Elementary.logRatio(upper, lower);
        double mean = (upper - lower) / span;
        double variance = span < 1e-3 ? Math.pow(upper - lower, 2) / 12 : mean * (lower / 2 + upper / 2 - mean);
        ContinuousDistribution uniform = Uniform.FAMILY.make(0.0, 1.0);
        return span == 0
                ? new PointMass(spec, lower)
                : new PatchedLaw(spec, uniform, Bijection.exp(lower, span), lower, upper, self -> new Moments(mean, variance),
     PatchedLaw.Patch.ofMap(x -> (upper - x) / upper < PatchedLaw.NEAR_BOUND * Math.max(1, span), spec, uniform, Bijection.exp(upper, -span)));
    }
}
