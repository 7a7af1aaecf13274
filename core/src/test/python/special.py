"""Quadrature, long sums and the special functions that mpmath lacks or is slow at for large parameters."""

from mpmath import mp, mpf, exp, log, sqrt, pi, inf, loggamma

MAX_STEPS = 200_000
LISTED_TERMS = 300
NEGLIGIBLE = mpf(10) ** -20

with mp.workdps(60):
    RULE = list(zip(*mp.gauss_quadrature(12, "legendre")))


def safe_exp(y):
    """exp(y), or 0 where it is far below every double."""
    return exp(y) if y > -1e5 else mpf(0)


def gauss(f, a, b):
    return abs(b - a) / 2 * mp.fsum(w * f((a + b) / 2 + (b - a) / 2 * t) for t, w in RULE)


def adaptive(f, a, b, whole, floor, depth=0):
    """Halves the interval until the rule's result stands to 13 digits of itself, or of the floor."""
    middle = (a + b) / 2
    left, right = gauss(f, a, middle), gauss(f, middle, b)
    floor = max(floor, left + right)
    if abs(left + right - whole) <= 1e-13 * floor:
        return left + right
    assert depth < 200, "the quadrature does not converge"
    return adaptive(f, a, middle, left, floor, depth + 1) + adaptive(f, middle, b, right, floor, depth + 1)


def integral(log_f, start, end, step=1):
    """The integral of exp(log_f) between start and end, over panels that double in width away from start."""
    side = 1 if end > start else -1
    top = log_f(start)
    step = min(mpf(step), abs(end - start) / 2)
    while abs(log_f(start + side * step) - top) > 4:
        step /= 4

    def f(x):
        return safe_exp(log_f(x) - top)

    total, a = mpf(0), start
    for _ in range(MAX_STEPS):
        b = end if step >= abs(end - a) else a + side * step
        part = adaptive(f, a, b, gauss(f, a, b), total)
        total += part
        if b == end or part < NEGLIGIBLE * total:
            return total * exp(top)
        a, step = b, 2 * step
    raise ArithmeticError("the integral does not converge")


def long_sum(log_f, first, last):
    """The sum of exp(log_f) from first to last, in either direction. A long middle is left to Euler and Maclaurin."""
    side = 1 if last >= first else -1
    count = abs(last - first) + 1
    total = mpf(0)
    for i in range(int(count) if count <= 4 * LISTED_TERMS else LISTED_TERMS):
        term = exp(log_f(mpf(first) + side * i))
        total += term
        if term < NEGLIGIBLE**2 * total:
            return total
    if count <= 4 * LISTED_TERMS:
        return total

    def correction(x, inwards):
        return inwards * mp.diff(lambda t: exp(log_f(t)), x, h=mpf(1) / 1024) / 24

    a = mpf(first) + side * (LISTED_TERMS - mpf(0.5))
    total += correction(a, side)
    if abs(last) == inf:
        return total + integral(log_f, a, last, 256)
    b = mpf(last) - side * (LISTED_TERMS - mpf(0.5))
    total += integral(log_f, a, (a + b) / 2, 256)
    if max(log_f(b), log_f((a + b) / 2)) + log(count) < log(NEGLIGIBLE * total):
        return total
    ending = mp.fsum(exp(log_f(mpf(last) - side * i)) for i in range(LISTED_TERMS))
    return total + ending + correction(b, -side) + integral(log_f, b, (a + b) / 2, 256)


def continued_fraction(first, term):
    """1 / (first + a1 / (b1 + a2 / (b2 + ...))), where term(n) is (an, bn), by Lentz's method."""
    value, c, d = first, first, mpf(0)
    settled = 0
    for n in range(1, MAX_STEPS):
        a, b = term(n)
        c, d = b + a / c, 1 / (b + a * d)
        value *= c * d
        settled = settled + 1 if abs(c * d - 1) < 1e-55 else 0
        if settled == 2:
            return 1 / value
    raise ArithmeticError("the continued fraction does not converge")


def gamma_tails(a, x):
    """P(a, x) and Q(a, x), by DLMF 8.9.1 and 8.9.2. The shape must be at least 1e-35."""
    with mp.workdps(90):
        front = safe_exp(a * log(x) - x - loggamma(a))
        if x < a + 5:
            p = front * continued_fraction(a, lambda n: (-(a + n // 2) * x if n % 2 else n // 2 * x, a + n))
            return p, 1 - p
        q = front * continued_fraction(x + 1 - a, lambda n: (n * (a - n), x + 2 * n + 1 - a))
        return 1 - q, q


def log_beta(a, b):
    with mp.workdps(90):
        return loggamma(a) + loggamma(b) - loggamma(a + b)


def beta_tails(a, b, x, y):
    """I(x; a, b) and its complement, by DLMF 8.17.22, where y is 1 - x. The shapes must be at least 1e-35."""
    if x * (b + 1) > y * (a + 1):
        return beta_tails(b, a, y, x)[::-1]

    def term(n):
        m = n // 2
        return (-(a + m) * (a + b + m) if n % 2 else m * (b - m)) * x / ((a + n - 1) * (a + n)), 1

    with mp.workdps(90):
        p = safe_exp(a * log(x) + b * log(y) - log_beta(a, b)) / a * continued_fraction(mpf(1), term)
        return p, 1 - p


def log_bessel_i(order, z):
    """From 3000 on, three terms of Debye's expansion (DLMF 10.41.3) give eleven digits."""
    r = mp.hypot(order, z)
    if r < 3000:
        return log(mp.besseli(order, z, maxterms=10**6))
    p = (order / r) ** 2
    series = 1 + (3 - 5 * p) / (24 * r) + (81 - 462 * p + 385 * p * p) / (1152 * r * r)
    return r + order * log(z / (order + r)) + log(series / sqrt(2 * pi * r))


def log_normal_density(z):
    return -z * z / 2 - log(2 * pi) / 2


def log_normal_cdf(z):
    if abs(z) > 1e8:
        return log_normal_density(z) - log(-z) if z < 0 else mpf(0)
    return log(mp.ncdf(z))
