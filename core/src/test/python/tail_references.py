"""Makes ../resources/tail-references.tsv, the far-tail reference values that TailReferencesTest reads.

    pip install mpmath gmpy2
    python tail_references.py > ../resources/tail-references.tsv     # the distributions in distributions.txt
    python tail_references.py 'gamma(3, scale=2)' 'zeta(4)'          # only these

The output is deterministic, and takes a few minutes on one core. Nothing here calls Variate: continuous.py, stable.py and
discrete.py define each distribution afresh. To add a family, define it there and list some parameters in distributions.txt.

In each tail the points are near the probabilities 1e-10 to 1e-300, further out where only the log density is a double, and
next to the end of the support. Parameters and points are rounded to doubles first, so the values belong to exactly the
numbers that Java is given. Ten digits of each value are right.
"""

import ast
import math
import struct
import sys
from pathlib import Path

from mpmath import mp, mpf, log, inf

import continuous
import discrete
import stable  # noqa: F401 (it registers its family)

# Enough to tell 1 + 1e-324 from 1. Integrals and special functions work with fewer.
mp.dps = 360

LOG_PROBABILITIES = [-depth * math.log(10) for depth in stable.DEPTHS] + [-2000, -1e6]
LARGEST_LONG = 2**63 - 1


def parse(text):
    def value(node):
        literal = ast.literal_eval(node)
        return [mpf(x) for x in literal] if isinstance(literal, list) else mpf(literal)

    call = ast.parse(text, mode="eval").body
    make = {**continuous.FAMILIES, **discrete.FAMILIES}[call.func.id]
    return make(*map(value, call.args), **{keyword.arg: value(keyword.value) for keyword in call.keywords})


def rank(x):
    """Numbers the doubles in order."""
    return int(math.copysign(1, x)) * struct.unpack("q", struct.pack("d", abs(x)))[0]


def unrank(n):
    return math.copysign(struct.unpack("d", struct.pack("q", abs(n)))[0], n)


def search(log_tail, target, inner, outer):
    """An integer between inner and outer where the falling log_tail is near the target, by bisection."""
    while abs(outer - inner) > 1:
        middle = (inner + outer) // 2
        excess = log_tail(middle) - target
        if abs(excess) < max(1, -target / 1000):
            return middle
        inner, outer = (middle, outer) if excess > 0 else (inner, middle)
    return inner


def tail_points(distribution, end, inner, outer, point, least_width):
    """Points near the wanted probabilities, judged by the density times the distance over which it changes."""
    centre = point(inner)
    spread = mp.exp(min(2000, -distribution.log_density(mpf(centre))))

    def log_tail(n):
        x = mpf(point(n))
        log_density = distribution.log_density(x)
        width = min(abs(x - end), abs(x - centre) + spread)
        return log_density + log(max(least_width, width / max(1, min(1000, -log_density - log(spread)))))

    deepest = log_tail(outer)
    return [point(search(log_tail, target, inner, outer)) for target in LOG_PROBABILITIES if target > deepest]


def continuous_points(distribution):
    found = [float(x) for x in distribution.points or []]
    for side, end in ((-1, distribution.lower), (1, distribution.upper)):
        edge = float(end)
        if abs(end) == inf:
            found.append(side * 1e307)
        elif edge == 0:
            found += [-side * 1e-305, -side * 1e-12]
        else:
            # A bound that is not a double may be rounded either way, so the last point is some doubles inside it.
            found += [unrank(rank(edge) - side * steps) for steps in (1 if edge == end else 33, 3_000_001, 10**9 + 1)]
        if not distribution.points:
            outer = rank(side * 1e307) if abs(end) == inf else rank(-side * 1e-305) if edge == 0 else rank(edge) - 33 * side
            found += tail_points(distribution, end, rank(float(distribution.centre)), outer, unrank, 0)
    return sorted({x for x in found if distribution.lower < x < distribution.upper and math.isfinite(x)})


def discrete_points(distribution):
    centre = int(max(distribution.lower, min(distribution.upper, distribution.centre)))
    found = []
    for side, end in ((-1, distribution.lower), (1, distribution.upper)):
        outer = side * (LARGEST_LONG - 1000) if abs(end) == inf else int(end)
        found += [outer] if abs(end) == inf else [outer, outer - side, outer - side * 5000]
        found += tail_points(distribution, end, centre, outer, int, 1)
    return sorted({k for k in found if distribution.lower <= k <= distribution.upper})


def tails(distribution, x, log_density):
    if x == distribution.upper:
        return 1, 0
    if log_density < -1900:
        return (0, 1) if x < distribution.centre else (1, 0)
    return distribution.tails(x)


def rows(text):
    distribution = parse(text)
    choose = discrete_points if isinstance(distribution, discrete.Discrete) else continuous_points
    for x in choose(distribution):
        log_density = distribution.log_density(mpf(x))
        values = (log_density, *tails(distribution, mpf(x), log_density))
        yield "\t".join(["", repr(x)] + [f"{float(v):.12g}".replace("inf", "Infinity") for v in values])


def main():
    listed = Path(__file__).with_name("distributions.txt").read_text().splitlines()
    print("# Made by src/test/python/tail_references.py.")
    print("# Under each distribution: point, log density or log mass, cdf, survival.")
    for text in sys.argv[1:] or [line for line in listed if line and not line.startswith("#")]:
        print(text, *rows(text), sep="\n", flush=True)


if __name__ == "__main__":
    main()
