package dev.variate.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;

/** The shortest digits that read back as the same double, which {@code Double.toString} on JDK 17 does not give. */
final class Decimal {
    private Decimal() {}

    static String of(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        String text = NumberOutput.toString(value, true);
        if (text.endsWith(".0")) {
            return text.substring(0, text.length() - 2);
        }
        return text.indexOf('E') < 0 ? text : text.replace(".0E", "E").replace('E', 'e');
    }

    /** With three digits, or as many more as show a change of a hundredth of the sd. */
    static String beside(double value, double sd) {
        int digits = (int) Math.min(17, 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(value) / sd))));
        return of(new BigDecimal(value)
                .round(new MathContext(Math.max(3, digits)))
                .doubleValue());
    }

    /** Three digits, for a figure that people read. */
    static String rough(double value) {
        return of(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(3)).doubleValue()
                        : value);
    }
}
