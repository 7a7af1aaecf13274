package dev.variate.montecarlo;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** An integral's value, with its error. Immutable. */
public final class Estimate {
    private final double value;
    private final double standardError;
    private final double halfWidth;
    private final long points;
    private final OptionalDouble gain;
    private final List<String> warnings;

    Estimate(
            double value,
            double standardError,
            double halfWidth,
            long points,
            OptionalDouble gain,
            List<String> warnings) {
        this.value = value;
        this.standardError = standardError;
        this.halfWidth = halfWidth;
        this.points = points;
        this.gain = gain;
        this.warnings = List.copyOf(warnings);
    }

    Estimate warning(String sentence) {
        return new Estimate(
                value,
                standardError,
                halfWidth,
                points,
                gain,
                Stream.concat(warnings.stream(), Stream.of(sentence)).toList());
    }

    /** The estimate itself. */
    public double value() {
        return value;
    }

    /** The standard deviation that the estimate appears to have. */
    public double standardError() {
        return standardError;
    }

    /** The lower end of the confidence interval. */
    public double lower() {
        return value - halfWidth;
    }

    /** The upper end of the confidence interval. */
    public double upper() {
        return value + halfWidth;
    }

    double halfWidth() {
        return halfWidth;
    }

    /** How many points the estimate rests on. */
    public long points() {
        return points;
    }

    /** The variance that as many plain points would have given, over this estimate's; empty if either is 0. */
    public OptionalDouble varianceGain() {
        return gain;
    }

    /** The reasons not to believe the error bar. */
    public List<String> warnings() {
        return warnings;
    }

    /** A number rounded to the second digit of the standard error, beyond which digits mean nothing. */
    public String rounded(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal shown = standardError == 0
                ? BigDecimal.valueOf(number).stripTrailingZeros()
                : new BigDecimal(number)
                        .setScale(
                                1 - exponent(new BigDecimal(standardError).round(new MathContext(2))),
                                RoundingMode.HALF_EVEN);
        int exponent = exponent(shown);
        if (exponent >= -4 && exponent < 15) {
            return shown.toPlainString();
        }
        return shown.signum() == 0 ? "0" : shown.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    /** The value and its standard error, such as {@code 12.0712 ± 0.0080}. */
    @Override
    public String toString() {
        return rounded(value) + " ± " + rounded(standardError);
    }
}
