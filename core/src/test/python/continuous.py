"""The continuous distributions, from their textbook definitions. Each public name in FAMILIES takes Variate's parameters."""

from dataclasses import dataclass
from typing import Callable, Optional

from mpmath import mp, mpf, exp, expm1, log, log1p, sqrt, pi, inf, loggamma

from special import (
    beta_tails,
    gamma_tails,
    integral,
    log_bessel_i,
    log_beta,
    log_normal_cdf,
    log_normal_density,
    safe_exp,
)

FAMILIES = {}


@dataclass
class Continuous:
    lower: mpf
    centre: mpf  # Any point in the body.
    upper: mpf
    log_density: Callable
    tails: Callable  # The cdf and the survival function.
    points: Optional[list] = None  # Given where a search would be too slow.


def family(f):
    FAMILIES[f.__name__] = f
    return f


def image(base, forward, inverse, log_slope, rises=True, bounds=None):
    """The distribution of forward(Z). log_slope(x) is the logarithm of |dz/dx|."""
    order = 1 if rises else -1
    lower, upper = bounds or [forward(base.lower), forward(base.upper)][::order]
    return Continuous(
        lower,
        forward(base.centre),
        upper,
        lambda x: base.log_density(inverse(x)) + log_slope(x),
        lambda x: base.tails(inverse(x))[::order],
        base.points and [forward(z) for z in base.points],
    )


def placed(base, location, scale):
    return image(base, lambda z: location + scale * z, lambda x: (x - location) / scale, lambda x: -log(scale))


def exponentiated(base, scale, power):
    """The distribution of scale * exp(power * Z)."""
    return image(
        base, lambda z: scale * exp(power * z), lambda x: log(x / scale) / power, lambda x: -log(abs(power) * x), power > 0
    )


def integrated(lower, centre, upper, log_density):
    """A distribution whose tails are integrals of its density, which need not be normalised."""

    def short(x):
        with mp.workdps(45):
            return log_density(x)

    def area(start, end):
        with mp.workdps(45):
            return integral(short, +start, end) if short(start) > -1e4 else mpf(0)

    halves = area(centre, lower), area(centre, upper)
    total = sum(halves)

    def tails(x):
        near = area(x, lower if x < centre else upper) / total
        assert near < 0.9999, "the centre is not in the body"
        return (near, 1 - near) if x < centre else (1 - near, near)

    return Continuous(lower, centre, upper, lambda x: short(x) - log(total), tails)


def symmetric(log_density, cdf):
    return Continuous(-inf, mpf(0), inf, log_density, lambda z: (cdf(z), cdf(-z)))


def normal_cdf(z):
    with mp.workdps(45):
        return safe_exp(log_normal_cdf(z))


@family
def normal(mean=0, sd=1):
    return placed(symmetric(log_normal_density, normal_cdf), mean, sd)


@family
def cauchy(location=0, scale=1):
    return placed(symmetric(lambda z: -log(pi * (1 + z * z)), lambda z: mp.atan2(1, -z) / pi), location, scale)


@family
def laplace(location=0, scale=1):
    return placed(symmetric(lambda z: -abs(z) - log(2), lambda z: exp(z) / 2 if z < 0 else 1 - exp(-z) / 2), location, scale)


@family
def logistic(location=0, scale=1):
    return placed(symmetric(lambda z: -abs(z) - 2 * log1p(exp(-abs(z))), lambda z: 1 / (1 + exp(-z))), location, scale)


@family
def student_t(df, location=0, scale=1):
    constant = log(df) / 2 + log_beta(df / 2, 0.5)

    def cdf(t):
        tail = beta_tails(df / 2, mpf(0.5), df / (df + t * t), t * t / (df + t * t))[0] / 2
        return tail if t < 0 else 1 - tail

    return placed(symmetric(lambda t: -(df + 1) / 2 * log1p(t * t / df) - constant, cdf), location, scale)


@family
def uniform(lower=0, upper=1):
    return placed(Continuous(0, mpf(0.5), 1, lambda z: mpf(0), lambda z: (z, 1 - z)), lower, upper - lower)


@family
def exponential(scale=1):
    return placed(Continuous(0, mpf(1), inf, lambda z: -z, lambda z: (-expm1(-z), exp(-z))), 0, scale)


@family
def gumbel(location=0, scale=1):
    def rate(z):
        return exp(min(-z, 2000))

    return placed(
        Continuous(-inf, mpf(0), inf, lambda z: -z - rate(z), lambda z: (safe_exp(-rate(z)), -expm1(-rate(z)))),
        location,
        scale,
    )


@family
def log_gamma(shape, location=0, scale=1):
    constant = loggamma(shape)
    base = Continuous(
        -inf, log(1 + shape), inf, lambda z: shape * z - exp(min(z, 2000)) - constant, lambda z: gamma_tails(shape, exp(z))
    )
    return placed(base, location, scale)


@family
def beta(a, b):
    constant = log_beta(a, b)
    return Continuous(
        0,
        (a + 1) / (a + b + 2),
        1,
        lambda x: (a - 1) * log(x) + (b - 1) * log1p(-x) - constant,
        lambda x: beta_tails(a, b, x, 1 - x),
    )


@family
def beta_prime(a, b, scale=1):
    constant = log_beta(a, b)
    base = Continuous(
        0,
        (a + 1) / (b + 1),
        inf,
        lambda x: (a - 1) * log(x) - (a + b) * log1p(x) - constant,
        lambda x: beta_tails(a, b, x / (1 + x), 1 / (1 + x)),
    )
    return placed(base, 0, scale)


def stretched(base, xi, location, scale):
    if xi != 0:
        base = image(base, lambda z: (exp(xi * z) - 1) / xi, lambda y: log1p(xi * y) / xi, lambda y: -log1p(xi * y))
    return placed(base, location, scale)


FAMILIES.update(
    gamma=lambda shape, scale=1: exponentiated(log_gamma(shape), scale, 1),
    erlang=lambda k, scale=1: exponentiated(log_gamma(k), scale, 1),
    chi_squared=lambda df: exponentiated(log_gamma(df / 2), 2, 1),
    chi=lambda df: exponentiated(log_gamma(df / 2), sqrt(2), 0.5),
    nakagami=lambda m, omega=1: exponentiated(log_gamma(m), sqrt(omega / m), 0.5),
    inverse_gamma=lambda shape, scale=1: exponentiated(log_gamma(shape), scale, -1),
    levy=lambda location=0, scale=1: placed(exponentiated(log_gamma(mpf(0.5)), 0.5, -1), location, scale),
    f=lambda df1, df2: beta_prime(df1 / 2, df2 / 2, df2 / df1),
    weibull=lambda shape, scale=1: exponentiated(gumbel(), scale, -1 / shape),
    rayleigh=lambda scale=1: exponentiated(gumbel(), sqrt(2) * scale, -0.5),
    frechet=lambda shape, scale=1: exponentiated(gumbel(), scale, 1 / shape),
    pareto=lambda shape, scale=1: exponentiated(exponential(), scale, 1 / shape),
    log_logistic=lambda shape, scale=1: exponentiated(logistic(), scale, 1 / shape),
    lognormal=lambda meanlog=0, sdlog=1: exponentiated(normal(), exp(meanlog), sdlog),
    gev=lambda xi, location=0, scale=1: stretched(gumbel(), xi, location, scale),
    generalized_pareto=lambda xi, location=0, scale=1: stretched(exponential(), xi, location, scale),
    half_normal=lambda scale=1: folded_normal(0, scale),
    triangular=lambda lower, mode, upper: trapezoidal(lower, mode, mode, upper),
)


@family
def loguniform(lower, upper):
    span = log(upper / lower)
    return Continuous(
        lower, sqrt(lower * upper), upper, lambda x: -log(x * span), lambda x: (log(x / lower) / span, log(upper / x) / span)
    )


@family
def pert(lower, mode, upper):
    width = upper - lower
    return placed(beta(1 + 4 * (mode - lower) / width, 1 + 4 * (upper - mode) / width), lower, width)


@family
def johnson_su(gamma, delta, location=0, scale=1):
    return placed(image(normal(-gamma / delta, 1 / delta), mp.sinh, mp.asinh, lambda y: -log1p(y * y) / 2), location, scale)


@family
def johnson_sb(gamma, delta, location=0, scale=1):
    base = normal(-gamma / delta, 1 / delta)
    return placed(image(base, lambda z: 1 / (1 + exp(-z)), lambda y: log(y / (1 - y)), lambda y: -log(y - y * y)), location, scale)


@family
def birnbaum_saunders(shape, scale=1):
    base = image(
        normal(),
        lambda z: exp(2 * mp.asinh(shape * z / 2)),
        lambda x: (x - 1) / sqrt(x) / shape,
        lambda x: log((x + 1) / (2 * shape * x**1.5)),
    )
    return placed(base, 0, scale)


@family
def folded_normal(mean=0, sd=1):
    m = abs(mpf(mean)) / sd

    def cdf(z):
        return safe_exp(log_normal_cdf(z))

    base = Continuous(
        0,
        m + 1,
        inf,
        lambda z: log_normal_density(z - m) + log1p(exp(-2 * z * m)),
        lambda z: (cdf(z - m) - cdf(-z - m), cdf(m - z) + cdf(-z - m)),
    )
    return placed(base, 0, sd)


@family
def inverse_gaussian(mean, shape):
    def score(x, sign):
        return sqrt(shape / x) * (x / mean + sign)

    def tails(x):
        mirror = safe_exp(2 * shape / mean + log_normal_cdf(-score(x, 1)))
        return safe_exp(log_normal_cdf(score(x, -1))) + mirror, safe_exp(log_normal_cdf(-score(x, -1))) - mirror

    return Continuous(0, min(mean, shape), inf, lambda x: log_normal_density(score(x, -1)) + log(shape / x**3) / 2, tails)


@family
def skew_normal(shape, location=0, scale=1):
    base = integrated(-inf, mp.sign(shape) / 2, inf, lambda z: log_normal_density(z) + log_normal_cdf(shape * z))
    return placed(base, location, scale)


@family
def von_mises(mu, kappa):
    return placed(integrated(-pi, mpf(0), +pi, lambda z: -2 * kappa * mp.sin(z / 2) ** 2), mu, 1)


@family
def normal_inverse_gaussian(alpha, beta, location=0, scale=1):
    a, b = alpha * scale, beta * scale
    g = sqrt(a * a - b * b)

    def log_density(u):
        """Of u = asinh(z)."""
        r = a * mp.cosh(u)
        with mp.workdps(18):
            scaled_bessel = mp.besselk(1, r) * exp(r) if r < 1e15 else sqrt(pi / (2 * r))
        return log(scaled_bessel) + g - r + b * mp.sinh(u)

    base = integrated(-inf, mp.asinh(b / max(g, 1)), inf, log_density)
    return placed(image(base, mp.sinh, mp.asinh, lambda z: -log1p(z * z) / 2), location, scale)


@family
def generalized_inverse_gaussian(p, a, b):
    def log_kernel(u):
        return p * u - (a * exp(u) + b * exp(-u)) / 2

    mode = log((p + sqrt(p * p + a * b)) / a)
    top = log_kernel(mode)
    return exponentiated(integrated(-inf, mode, inf, lambda u: log_kernel(u) - top), 1, 1)


@family
def noncentral_chi_squared(df, noncentrality):
    def log_density(u):
        """Of u = log(x)."""
        x = exp(u)
        bessel = log_bessel_i(df / 2 - 1, sqrt(noncentrality * x))
        return u - (x + noncentrality) / 2 + (df / 4 - 0.5) * (u - log(noncentrality)) + bessel

    return exponentiated(integrated(-inf, log(df + noncentrality), inf, log_density), 1, 1)


@family
def hyperexponential(weights, rates):
    def average(f):
        return mp.fdot(weights, map(f, rates)) / sum(weights)

    return Continuous(
        0,
        1 / max(rates),
        inf,
        lambda x: log(average(lambda r: r * exp(-r * x))),
        lambda x: (average(lambda r: -expm1(-r * x)), average(lambda r: exp(-r * x))),
    )


@family
def hypoexponential(rates):
    """By partial fractions, with equal rates moved apart by 1e-330 and enough digits for all that cancels."""
    digits = 400 * len(rates)
    with mp.workdps(digits):
        apart = [r * (1 + i * mpf(10) ** -330) for i, r in enumerate(rates)]
        weights = [mp.fprod(s / (s - r) for s in apart if s != r) for r in apart]

    def total(x, power):
        with mp.workdps(digits):
            return mp.fdot(weights, (r**power * exp(-r * x) for r in apart))

    return Continuous(0, sum(1 / r for r in rates), inf, lambda x: log(total(x, 1)), lambda x: (1 - total(x, 0), total(x, 0)))


@family
def trapezoidal(lower, left, right, upper):
    top = 2 / (upper - lower + right - left)

    def density(x):
        if x < left:
            return top * (x - lower) / (left - lower)
        return top if x <= right else top * (upper - x) / (upper - right)

    def area(a, b):
        cuts = [a] + [x for x in (left, right) if a < x < b] + [b]
        return mp.fsum((v - u) * density((u + v) / 2) for u, v in zip(cuts, cuts[1:]))

    return Continuous(lower, (lower + upper) / 2, upper, lambda x: log(density(x)), lambda x: (area(lower, x), area(x, upper)))
