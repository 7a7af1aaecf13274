package dev.variate.check;

import dev.variate.internal.syntax.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The grid that comes from storing numbers: so many decimals, significant digits, or bits. The coarsest of them holds at each place.
 *
 * @param bits of the significand, or 0 if no binary format shows
 */
record Precision(int decimals, int digits, int bits) implements Grid {
    /** With more, the rounding is that of doubles. */
    private static final int MOST_DIGITS = 12;

    /** The digits of a double that arithmetic leaves intact. */
    private static final MathContext RELIABLE = new MathContext(15);

    /** The significands of bfloat16, float16 and float32. */
    private static final List<Integer> SHORT_FLOATS = List.of(8, 11, 24);

    /** How many decimal exponents a double can have on either side of 0. */
    private static final int DECADES = 330;

    private static final double[] POWERS = IntStream.rangeClosed(-DECADES, DECADES)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();

    /** Empty if the values have all the digits of doubles. */
    static Optional<Grid> of(double[] values) {
        List<BigDecimal> written = Arrays.stream(values)
                .mapToObj(x -> new BigDecimal(x).round(RELIABLE).stripTrailingZeros())
                .toList();
        int decimals = written.stream().mapToInt(BigDecimal::scale).reduce(0, Math::max);
        int digits = written.stream().mapToInt(BigDecimal::precision).reduce(1, Math::max);
        int bits = SHORT_FLOATS.stream()
                .filter(size -> IntStream.range(0, values.length)
                        .allMatch(i -> Math.abs(values[i] - nearest(values[i], binaryStep(values[i], size)))
                                <= power(-written.get(i).scale()) / 2 + Math.ulp(values[i])))
                .findFirst()
                .orElse(0);
        Precision found = new Precision(decimals, digits, bits);
        // Short decimals are near some float whether or not they came from one.
        if (Arrays.stream(values).anyMatch(x -> binaryStep(x, bits) > found.decimalStep(x))) {
            return Optional.of(found);
        }
        return digits > MOST_DIGITS
                ? Optional.empty()
                : Optional.of(new Precision(decimals, digits, 0));
    }

    private static double power(int exponent) {
        return Math.max(Double.MIN_VALUE, POWERS[DECADES + Math.max(-DECADES, exponent)]);
    }

    private static double binaryStep(double x, int bits) {
        return bits == 0 ? 0 : Math.max(Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(x) - bits + 1));
    }

    private double decimalStep(double x) {
        return x == 0
                ? power(-decimals)
                : power(Math.max(-decimals, (int) Math.floor(Math.log10(Math.abs(x))) - digits + 1));
    }

    private double step(double x) {
        return Math.max(decimalStep(x), binaryStep(x, bits));
    }

    private static double nearest(double x, double step) {
        return Math.rint(x / step) * step;
    }

    /** The grid is finer on the near side of a power of ten or two. */
    @Override
    public double lowerEdge(double x) {
        double point = nearest(x, step(x));
        return point - step(point - step(point) / 4) / 2;
    }

    @Override
    public double upperEdge(double x) {
        return -lowerEdge(-x);
    }

    @Override
    public String description() {
        return bits > 0
                ? "floating-point numbers of " + bits + " significant bits"
                : "at most " + digits + " digits and to multiples of " + NumberText.of(power(-decimals));
    }
}
