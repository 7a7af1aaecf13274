"""The stable distributions in the S1 parameterisation: Nolan's integrals (1997), and Zolotarev's expansions (1986) far out."""

from functools import lru_cache

from mpmath import mp, mpf, cos, exp, expm1, log, sin, sqrt, tan, pi, inf

from continuous import Continuous, family, placed
from special import adaptive, gauss, safe_exp

DEPTHS = (10, 20, 100, 300)
LOG_ODDS_RANGE = 70


def light_exponent(alpha, x):
    """Minus the logarithm of a light tail, to first order. x is the distance from 0, or for alpha = 1 the point."""
    if alpha == 1:
        return 2 / pi * exp(min(-pi * x / 2 - 1, 2000))
    return abs(1 - alpha) * ((x / alpha) ** alpha * abs(cos(pi * alpha / 2))) ** (1 / (alpha - 1))


def by_integrals(alpha, beta, x):
    """The log density, cdf and survival at x > 0, or for alpha = 1 at any x with beta > 0."""
    start = pi / 2 if alpha == 1 else mp.atan(beta * tan(pi * alpha / 2)) / alpha
    length = pi / 2 + start

    @lru_cache(maxsize=None)
    def exponent(s):
        t = length / (1 + exp(-s)) - start
        if alpha == 1:
            arm = pi / 2 + beta * t
            return 2 / pi * arm / cos(t) * exp(max(-5000, min(5000, (arm * tan(t) - pi * x / 2) / beta)))
        power = (cos(alpha * start) * (x * cos(t) / sin(alpha * (start + t))) ** alpha) ** (1 / (alpha - 1))
        return power * cos(alpha * start + (alpha - 1) * t) / cos(t)

    low, high = mpf(-LOG_ODDS_RANGE), mpf(LOG_ODDS_RANGE)
    least = min(exponent(low), exponent(high))
    for _ in range(70):
        turn = (low + high) / 2
        low, high = (turn, high) if (exponent(turn) < least + 1) == (alpha <= 1) else (low, turn)
    step = mpf(1)
    while max(abs(log(exponent(turn + side * step) / exponent(turn))) for side in (-1, 1)) > 8:
        step /= 2
    cuts = [turn + side * step * 2**i for side in (-1, 1) for i in range(80)] + [turn, -8, 0, 8]
    cuts = sorted({max(mpf(-LOG_ODDS_RANGE), min(mpf(LOG_ODDS_RANGE), mpf(s))) for s in cuts})

    def over_angles(of_exponent):
        def f(s):
            return of_exponent(exponent(s)) / (2 + 2 * mp.cosh(s))

        parts = [(a, b, gauss(f, a, b)) for a, b in zip(cuts, cuts[1:])]
        floor = sum(part for _, _, part in parts)
        return length / pi * sum(adaptive(f, *part, floor) for part in parts)

    slope = pi / (2 * beta) if alpha == 1 else alpha / abs(alpha - 1) / x
    log_density = log(slope * over_angles(lambda g: g * safe_exp(least - g))) - least
    near = over_angles(lambda g: safe_exp(least - g)) * safe_exp(-least)
    if alpha > 1:
        return log_density, 1 - near, near
    negative = 0 if alpha == 1 or beta == 1 else 1 - length / pi
    return log_density, negative + near, over_angles(lambda g: -expm1(-min(g, 1000)))


def by_power_series(alpha, beta, x):
    tilt = beta * tan(pi * alpha / 2)
    ratio, angle = mp.hypot(1, tilt) / x**alpha, pi * alpha / 2 + mp.atan(tilt)
    terms = {k: -((-ratio) ** k) * mp.gamma(k * alpha) / mp.factorial(k) * sin(k * angle) / pi for k in range(1, 13)}
    tail = sum(terms.values())
    return log(sum(k * alpha * term for k, term in terms.items()) / x), 1 - tail, tail


def mirrored(values):
    return values[0], values[2], values[1]


def evaluate(alpha, beta, x):
    """The log density, cdf and survival of the standard distribution."""
    if (beta if alpha == 1 else x) < 0:
        return mirrored(evaluate(alpha, -beta, -x))
    light = beta == (-1 if alpha > 1 else 1)
    if light and light_exponent(alpha, x) > 1e10:
        xi = light_exponent(alpha, x)
        slope = pi / 2 if alpha == 1 else alpha / abs(alpha - 1) / x
        values = log(slope * sqrt(xi / (2 * pi * alpha))) - xi, mpf(0), mpf(1)
        return mirrored(values) if alpha > 1 else values
    if alpha == 1 and abs(x) > 1e13:
        tail = (1 + beta * mp.sign(x)) / (pi * abs(x))
        values = log(tail / abs(x)), 1 - tail, tail
        return values if x > 0 else mirrored(values)
    if alpha != 1 and not (light and alpha > 1) and x**alpha > 1000 * mp.hypot(1, tan(pi * alpha / 2)):
        return by_power_series(alpha, beta, x)
    return by_integrals(alpha, beta, x)


def points(alpha, beta):
    found = [mpf(x) for x in (-1e6, -1000, -30, -8, -0.5, 1e-6, 3, 30, 1000, 2e5, 2e7)]
    for side in (-1, 1):
        weight = mp.gamma(alpha) * sin(pi * alpha / 2) * (1 + side * beta) / pi
        found += [side * (weight * mpf(10) ** depth) ** (1 / alpha) for depth in DEPTHS if weight > 0]
    for xi in [depth * log(10) - 4 for depth in DEPTHS] + [2000, 1e6] if abs(beta) == 1 else []:
        size = log(xi / light_exponent(alpha, 0 if alpha == 1 else 1))
        found.append(-beta * 2 / pi * size if alpha == 1 else mp.sign(1 - alpha) * beta * exp(size * (alpha - 1) / alpha))
    return found


@family
def stable(alpha, beta=0, location=0, scale=1):
    @lru_cache(maxsize=None)
    def values(z):
        with mp.workdps(60):
            return evaluate(alpha, mpf(beta), +z)

    lower = 0 if alpha < 1 and beta == 1 else -inf
    upper = 0 if alpha < 1 and beta == -1 else inf
    centre = mpf(0) if alpha == 1 else beta * tan(pi * alpha / 2)
    base = Continuous(lower, centre, upper, lambda z: values(z)[0], lambda z: values(z)[1:], points(alpha, beta))
    return placed(base, location + (2 / pi * beta * scale * log(scale) if alpha == 1 else 0), scale)
