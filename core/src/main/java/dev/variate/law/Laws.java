package dev.variate.law;

import dev.variate.ContinuousDistribution;
import dev.variate.DiscreteDistribution;
import dev.variate.Parameter;
import dev.variate.internal.built.Mixture;
import dev.variate.internal.continuous.Beta;
import dev.variate.internal.continuous.BetaPrime;
import dev.variate.internal.continuous.Cauchy;
import dev.variate.internal.continuous.Exponential;
import dev.variate.internal.continuous.ExponentiatedLaws;
import dev.variate.internal.continuous.ExtremeValueLaws;
import dev.variate.internal.continuous.FoldedNormal;
import dev.variate.internal.continuous.Gamma;
import dev.variate.internal.continuous.GammaPowers;
import dev.variate.internal.continuous.GeneralizedInverseGaussian;
import dev.variate.internal.continuous.Gumbel;
import dev.variate.internal.continuous.Hypoexponential;
import dev.variate.internal.continuous.InverseGaussian;
import dev.variate.internal.continuous.Laplace;
import dev.variate.internal.continuous.LogOfGamma;
import dev.variate.internal.continuous.Logistic;
import dev.variate.internal.continuous.NoncentralChiSquared;
import dev.variate.internal.continuous.Normal;
import dev.variate.internal.continuous.NormalImages;
import dev.variate.internal.continuous.NormalInverseGaussian;
import dev.variate.internal.continuous.Rayleigh;
import dev.variate.internal.continuous.SkewNormal;
import dev.variate.internal.continuous.Stable;
import dev.variate.internal.continuous.StudentT;
import dev.variate.internal.continuous.Trapezoidal;
import dev.variate.internal.continuous.Uniform;
import dev.variate.internal.continuous.VonMises;
import dev.variate.internal.discrete.Bernoulli;
import dev.variate.internal.discrete.Binomial;
import dev.variate.internal.discrete.DiscreteUniform;
import dev.variate.internal.discrete.Geometric;
import dev.variate.internal.discrete.LongTailedCounts;
import dev.variate.internal.discrete.NegativeBinomial;
import dev.variate.internal.discrete.Poisson;
import dev.variate.internal.discrete.Skellam;
import dev.variate.internal.discrete.UrnLaws;
import dev.variate.internal.law.Atoms;
import dev.variate.internal.law.Parameters;
import dev.variate.internal.observed.Listed;
import java.util.Arrays;

/**
 * The named laws, with no spec text. Each factory gives the law that its name gives in the spec language, and throws
 * {@link dev.variate.VariateException} for a parameter out of range. See {@link Combine} for laws built from laws, and
 * {@link Define} for your own.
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

    public static ContinuousDistribution gammaWithScale(double shape, double scale) {
        return Gamma.FAMILY.make(shape, scale);
    }

    public static ContinuousDistribution gammaWithRate(double shape, double rate) {
        return gammaWithScale(shape, Parameters.scaleOfRate("gamma", rate));
    }

    public static ContinuousDistribution erlangWithScale(long k, double scale) {
        return Gamma.ERLANG.make(k, scale);
    }

    public static ContinuousDistribution erlangWithRate(long k, double rate) {
        return erlangWithScale(k, Parameters.scaleOfRate("erlang", rate));
    }

    public static ContinuousDistribution chiSquared(double df) {
        return Gamma.CHI_SQUARED.make(df);
    }

    public static ContinuousDistribution chi(double df) {
        return GammaPowers.CHI.make(df);
    }

    public static ContinuousDistribution beta(double a, double b) {
        return Beta.FAMILY.make(a, b);
    }

    public static ContinuousDistribution studentT(double df, double location, double scale) {
        return StudentT.FAMILY.make(df, location, scale);
    }

    public static ContinuousDistribution f(double df1, double df2) {
        return BetaPrime.F.make(df1, df2);
    }

    public static ContinuousDistribution cauchy(double location, double scale) {
        return Cauchy.FAMILY.make(location, scale);
    }

    public static ContinuousDistribution laplace(double location, double scale) {
        return Laplace.FAMILY.make(location, scale);
    }

    public static ContinuousDistribution logistic(double location, double scale) {
        return Logistic.FAMILY.make(location, scale);
    }

    public static ContinuousDistribution gumbel(double location, double scale) {
        return Gumbel.FAMILY.make(location, scale);
    }

    public static ContinuousDistribution levy(double location, double scale) {
        return GammaPowers.LEVY.make(location, scale);
    }

    public static ContinuousDistribution lognormal(double meanlog, double sdlog) {
        return ExponentiatedLaws.LOGNORMAL.make(meanlog, sdlog);
    }

    public static ContinuousDistribution loguniform(double lower, double upper) {
        return ExponentiatedLaws.LOGUNIFORM.make(lower, upper);
    }

    public static ContinuousDistribution weibull(double shape, double scale) {
        return ExponentiatedLaws.WEIBULL.make(shape, scale);
    }

    public static ContinuousDistribution pareto(double shape, double scale) {
        return ExponentiatedLaws.PARETO.make(shape, scale);
    }

    public static ContinuousDistribution frechet(double shape, double scale) {
        return ExponentiatedLaws.FRECHET.make(shape, scale);
    }

    public static ContinuousDistribution logLogistic(double shape, double scale) {
        return ExponentiatedLaws.LOG_LOGISTIC.make(shape, scale);
    }

    public static ContinuousDistribution inverseGamma(double shape, double scale) {
        return GammaPowers.INVERSE_GAMMA.make(shape, scale);
    }

    public static ContinuousDistribution inverseGaussian(double mean, double shape) {
        return InverseGaussian.FAMILY.make(mean, shape);
    }

    public static ContinuousDistribution rayleigh(double scale) {
        return Rayleigh.FAMILY.make(scale);
    }

    public static ContinuousDistribution halfNormal(double scale) {
        return FoldedNormal.HALF.make(scale);
    }

    public static ContinuousDistribution foldedNormal(double mean, double sd) {
        return FoldedNormal.FAMILY.make(mean, sd);
    }

    public static ContinuousDistribution triangular(double lower, double mode, double upper) {
        return Trapezoidal.TRIANGULAR.make(lower, mode, upper);
    }

    public static ContinuousDistribution trapezoidal(double lower, double left, double right, double upper) {
        return Trapezoidal.FAMILY.make(lower, left, right, upper);
    }

    public static ContinuousDistribution pert(double lower, double mode, double upper) {
        return Beta.PERT.make(lower, mode, upper);
    }

    public static ContinuousDistribution vonMises(double mu, double kappa) {
        return VonMises.FAMILY.make(mu, kappa);
    }

    public static ContinuousDistribution nakagami(double m, double omega) {
        return GammaPowers.NAKAGAMI.make(m, omega);
    }

    public static ContinuousDistribution skewNormal(double shape, double location, double scale) {
        return SkewNormal.FAMILY.make(shape, location, scale);
    }

    public static ContinuousDistribution gev(double xi, double location, double scale) {
        return ExtremeValueLaws.GEV.make(xi, location, scale);
    }

    public static ContinuousDistribution generalizedPareto(double xi, double location, double scale) {
        return ExtremeValueLaws.GENERALIZED_PARETO.make(xi, location, scale);
    }

    public static ContinuousDistribution johnsonSu(double gamma, double delta, double location, double scale) {
        return NormalImages.JOHNSON_SU.make(gamma, delta, location, scale);
    }

    public static ContinuousDistribution johnsonSb(double gamma, double delta, double location, double scale) {
        return NormalImages.JOHNSON_SB.make(gamma, delta, location, scale);
    }

    public static ContinuousDistribution betaPrime(double a, double b, double scale) {
        return BetaPrime.FAMILY.make(a, b, scale);
    }

    public static ContinuousDistribution birnbaumSaunders(double shape, double scale) {
        return NormalImages.BIRNBAUM_SAUNDERS.make(shape, scale);
    }

    public static ContinuousDistribution noncentralChiSquared(double df, double noncentrality) {
        return NoncentralChiSquared.FAMILY.make(df, noncentrality);
    }

    public static ContinuousDistribution normalInverseGaussian(
            double alpha, double beta, double location, double scale) {
        return NormalInverseGaussian.FAMILY.make(alpha, beta, location, scale);
    }

    public static ContinuousDistribution generalizedInverseGaussian(double p, double a, double b) {
        return GeneralizedInverseGaussian.FAMILY.make(p, a, b);
    }

    public static ContinuousDistribution stable(double alpha, double beta, double location, double scale) {
        return Stable.FAMILY.make(alpha, beta, location, scale);
    }

    public static ContinuousDistribution hyperexponential(double[] weights, double[] rates) {
        return Mixture.HYPEREXPONENTIAL.make(weights, rates);
    }

    public static ContinuousDistribution hypoexponential(double[] rates) {
        return Hypoexponential.FAMILY.make((Object) rates);
    }

    public static ContinuousDistribution logGamma(double shape, double location, double scale) {
        return LogOfGamma.FAMILY.make(shape, location, scale);
    }

    /** 1 with probability p, else 0. */
    public static DiscreteDistribution bernoulli(double p) {
        return Bernoulli.FAMILY.make(p);
    }

    public static DiscreteDistribution binomial(long n, double p) {
        return Binomial.FAMILY.make(n, p);
    }

    public static DiscreteDistribution poisson(double mean) {
        return Poisson.FAMILY.make(mean);
    }

    /** The failures before the first success if start is 0, or the trials if it is 1. */
    public static DiscreteDistribution geometric(double p, long start) {
        return Geometric.FAMILY.make(p, start);
    }

    /** The failures before the r-th success. */
    public static DiscreteDistribution negativeBinomial(double r, double p) {
        return NegativeBinomial.FAMILY.make(r, p);
    }

    public static DiscreteDistribution hypergeometric(long population, long successes, long draws) {
        return UrnLaws.HYPERGEOMETRIC.make(population, successes, draws);
    }

    /** Both bounds are included. */
    public static DiscreteDistribution discreteUniform(long lower, long upper) {
        return DiscreteUniform.FAMILY.make(lower, upper);
    }

    public static DiscreteDistribution zipf(long n, double s) {
        return LongTailedCounts.ZIPF.make(n, s);
    }

    public static DiscreteDistribution zeta(double s) {
        return LongTailedCounts.ZETA.make(s);
    }

    public static DiscreteDistribution logarithmic(double p) {
        return LongTailedCounts.LOGARITHMIC.make(p);
    }

    public static DiscreteDistribution borel(double mu) {
        return LongTailedCounts.BOREL.make(mu);
    }

    public static DiscreteDistribution betaBinomial(long n, double a, double b) {
        return UrnLaws.BETA_BINOMIAL.make(n, a, b);
    }

    public static DiscreteDistribution skellam(double mean1, double mean2) {
        return Skellam.FAMILY.make(mean1, mean2);
    }

    /** The index of a weight, from 0. */
    public static DiscreteDistribution categorical(double... weights) {
        return (DiscreteDistribution) Listed.CATEGORICAL.make((Object) weights);
    }

    /** Values of at most 2^53 in size. */
    public static DiscreteDistribution categorical(double[] weights, long[] values) {
        Parameter exact = Parameter.number("each value", -0x1p53 + 1, 0x1p53 - 1, "smaller in size than 2^53");
        return (DiscreteDistribution) Listed.CATEGORICAL.make(
                weights,
                Arrays.stream(values)
                        .mapToDouble(value -> exact.require("categorical", (double) value))
                        .toArray());
    }

    /** A law made of atoms. */
    public static ContinuousDistribution categorical(double[] weights, double[] values) {
        return Atoms.real(Listed.CATEGORICAL.make(weights, values));
    }
}
