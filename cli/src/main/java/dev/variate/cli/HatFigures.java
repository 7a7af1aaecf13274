package dev.variate.cli;

import dev.variate.Coverage;
import dev.variate.Hat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A rejection method's hat, in a few numbers. */
final class HatFigures {
    private static final int MOST_IN_JSON = 100;
    private static final int MOST_IN_TEXT = 8;

    private HatFigures() {}

    static Json asJson(Hat hat) {
        Json json = new Json().with("coverage", hat.coverage().name().toLowerCase(Locale.ROOT));
        hat.figures().forEach(json::with);
        return json.with("pieces", hat.breaks().length + 1)
                .with(
                        "breaks",
                        Optional.of(Arrays.stream(hat.breaks()).boxed().toList())
                                .filter(breaks -> breaks.size() <= MOST_IN_JSON));
    }

    static String asText(Hat hat) {
        StringJoiner text = new StringJoiner("; ")
                .add(
                        hat.coverage() == Coverage.PROVED
                                ? "proved to lie over the density"
                                : "searched for, and checked at each evaluation");
        hat.figures().forEach((name, figure) -> text.add(name + " " + digits(figure)));
        double[] breaks = hat.breaks();
        if (breaks.length > 0) {
            text.add(
                    breaks.length > MOST_IN_TEXT
                            ? (breaks.length + 1) + " pieces"
                            : Arrays.stream(breaks)
                                    .mapToObj(HatFigures::digits)
                                    .collect(Collectors.joining(", ", "breaks ", "")));
        }
        return text.toString();
    }

    /** The place of a smooth peak has no more good digits than these. */
    private static String digits(double x) {
        return Double.isFinite(x)
                ? Decimal.of(new BigDecimal(x).round(new MathContext(8)).doubleValue())
                : Decimal.of(x);
    }
}
