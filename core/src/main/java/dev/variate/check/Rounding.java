package dev.variate.check;

import dev.variate.ContinuousDistribution;
import dev.variate.internal.syntax.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.IntStream;

/** The decimal grid that some values were written on, to so many decimals or so many digits. */
final class Rounding {
    private static final int INSPECTED = 10_000;

    /** With more, the rounding is that of doubles. */
    private static final int MOST_DIGITS = 12;

    /** How many decimal exponents a double can have on either side of 0. */
    private static final int DECADES = 330;

    private static final double[] POWERS = IntStream.rangeClosed(-DECADES, DECADES)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();

    private final double step;
    private final int digits;

    private Rounding(double step, int digits) {
        this.step = step;
        this.digits = digits;
    }

    /** Empty if the values are exact, or so coarse that allowing for it would excuse anything. */
    static Optional<Rounding> of(double[] values, ContinuousDistribution law) {
        int decimals = 0;
        int digits = 1;
        for (int i = 0; i < values.length && digits <= MOST_DIGITS; i += 1 + values.length / INSPECTED) {
            BigDecimal written =
                    new BigDecimal(values[i]).round(new MathContext(15)).stripTrailingZeros();
            decimals = Math.max(decimals, written.scale());
            digits = Math.max(digits, written.precision());
        }
        if (digits > MOST_DIGITS || law.hasAtoms()) {
            return Optional.empty();
        }
        return Optional.of(new Rounding(power(-decimals), digits))
                .filter(grid -> grid.stepAt(law.quantile(0.5)) <= 3 * middleHalf(law));
    }

    private static double middleHalf(ContinuousDistribution law) {
        return law.quantile(0.75) - law.quantile(0.25);
    }

    /** Whether it would show in a fit that took the values as exact. */
    boolean isCoarse(ContinuousDistribution law) {
        return stepAt(law.quantile(0.5)) > middleHalf(law) / 4;
    }

    private static double power(int exponent) {
        return POWERS[DECADES + Math.max(-DECADES, exponent)];
    }

    private double stepAt(double x) {
        return x == 0 ? step : Math.max(step, power((int) Math.floor(Math.log10(Math.abs(x))) - digits + 1));
    }

    /** The least value that is written as x. The grid is finer on the near side of a power of ten. */
    double below(double x) {
        return x - stepAt(x > 0 ? x * (1 - 1e-13) : x) / 2;
    }

    double above(double x) {
        return -below(-x);
    }

    /** The upper end of the values that are written as x would be. */
    double edgeOver(double x) {
        return above(Math.rint(x / stepAt(x)) * stepAt(x));
    }

    @Override
    public String toString() {
        return "the values are taken as rounded, to at most " + digits + " digits and to multiples of "
                + NumberText.of(step);
    }
}
