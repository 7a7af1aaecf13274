"""The discrete distributions, from their textbook definitions. Each name in FAMILIES takes Variate's parameters."""

from dataclasses import dataclass
from typing import Callable

from mpmath import mp, mpf, exp, expm1, log, log1p, sqrt, inf, loggamma

from special import beta_tails, gamma_tails, log_bessel_i, log_beta, long_sum

FAMILIES = {}


@dataclass
class Discrete:
    lower: mpf
    centre: mpf  # Any point in the body.
    upper: mpf
    log_density: Callable  # The log mass.
    tails: Callable  # The cdf and the survival function, below the upper bound.


def family(f):
    FAMILIES[f.__name__] = f
    return f


def summed(lower, centre, upper, log_mass):
    """A distribution whose tails are sums of its masses."""

    def short(k):
        with mp.workdps(60):
            return log_mass(k)

    def tails(k):
        with mp.workdps(60):
            ranges = [(k, lower), (k + 1, upper)][:: 1 if k < centre else -1]
            near = long_sum(short, *ranges[0])
            far = 1 - near if near < 0.9999 else long_sum(short, *ranges[1])
            return (near, far) if k < centre else (far, near)

    return Discrete(lower, centre, upper, short, tails)


def log_choose(n, k):
    return loggamma(n + 1) - loggamma(k + 1) - loggamma(n - k + 1)


@family
def binomial(n, p):
    return Discrete(
        0, n * p, n, lambda k: log_choose(n, k) + k * log(p) + (n - k) * log1p(-p), lambda k: beta_tails(n - k, k + 1, 1 - p, p)
    )


@family
def bernoulli(p):
    return Discrete(0, p, 1, lambda k: log(p if k else 1 - p), lambda k: (1 - p, p))


@family
def negative_binomial(r, p):
    return Discrete(
        0,
        r * (1 - p) / p,
        inf,
        lambda k: log_choose(k + r - 1, k) + r * log(p) + k * log1p(-p),
        lambda k: beta_tails(r, k + 1, p, 1 - p),
    )


@family
def poisson(mean):
    return Discrete(0, mean, inf, lambda k: k * log(mean) - mean - loggamma(k + 1), lambda k: gamma_tails(k + 1, mean)[::-1])


@family
def geometric(p, start=0):
    def tails(k):
        log_survival = (k - start + 1) * log1p(-p)
        return -expm1(log_survival), exp(log_survival)

    return Discrete(start, 1 / p, inf, lambda k: log(p) + (k - start) * log1p(-p), tails)


@family
def discrete_uniform(lower, upper):
    count = upper - lower + 1
    return Discrete(lower, (lower + upper) / 2, upper, lambda k: -log(count), lambda k: ((k - lower + 1) / count, (upper - k) / count))


@family
def categorical(weights):
    total = sum(weights)
    return Discrete(
        0,
        weights.index(max(weights)),
        len(weights) - 1,
        lambda k: log(weights[int(k)] / total),
        lambda k: (sum(weights[: int(k) + 1]) / total, sum(weights[int(k) + 1 :]) / total),
    )


@family
def hypergeometric(population, successes, draws):
    failures, constant = population - successes, log_choose(population, draws)
    return summed(
        max(0, draws - failures),
        draws * successes / population,
        min(successes, draws),
        lambda k: log_choose(successes, k) + log_choose(failures, draws - k) - constant,
    )


@family
def beta_binomial(n, a, b):
    constant = log_beta(a, b)
    return summed(0, n * a / (a + b), n, lambda k: log_choose(n, k) + log_beta(k + a, n - k + b) - constant)


@family
def skellam(mean1, mean2):
    return summed(
        -inf,
        mean1 - mean2,
        inf,
        lambda k: k / 2 * log(mean1 / mean2) - mean1 - mean2 + log_bessel_i(abs(k), 2 * sqrt(mean1 * mean2)),
    )


@family
def zipf(n, s):
    with mp.workdps(60):
        constant = log(mp.zeta(s) if n == inf else long_sum(lambda k: -s * log(k), 1, n))
    return summed(1, 1, n, lambda k: -s * log(k) - constant)


@family
def zeta(s):
    return zipf(inf, s)


@family
def logarithmic(p):
    return summed(1, 1, inf, lambda k: k * log(p) - log(k) - log(-log1p(-p)))


@family
def borel(mu):
    return summed(1, 1, inf, lambda k: (k - 1) * log(mu * k) - mu * k - loggamma(k + 1))
