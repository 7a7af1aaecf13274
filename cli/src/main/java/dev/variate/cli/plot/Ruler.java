package dev.variate.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One axis of a panel. Numbers that are huge, tiny or far from 0 for their spread are shifted and scaled, and the title says so.
 */
record Ruler(String name, double from, double to, boolean log) {
    /** Holds the values, with a margin. */
    static Ruler around(String name, double[]... values) {
        DoubleSummaryStatistics all = Stream.of(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return all.getCount() == 0
                ? of(name, 0, 1)
                : of(name, all.getMin(), all.getMax()).widened(0.04);
    }

    static Ruler of(String name, double from, double to) {
        double least = Math.max(-Double.MAX_VALUE / 8, Math.min(from, Double.MAX_VALUE / 16));
        double most = Math.min(Double.MAX_VALUE / 8, Math.max(to, -Double.MAX_VALUE / 16));
        double pad = most > least ? 0 : least == 0 ? 1 : Math.abs(least) / 10;
        pad = Math.max(pad, 64 * Math.ulp(most) - (most - least));
        return new Ruler(name, least - pad, most + pad, false);
    }

    Ruler widened(double share) {
        return new Ruler(name, at(-share), at(1 + share), log);
    }

    Ruler named(String other) {
        return new Ruler(other, from, to, log);
    }

    /** The value at a share of the way along. */
    double at(double share) {
        return log ? Math.exp(Math.log(from) + share * (Math.log(to) - Math.log(from))) : from + share * (to - from);
    }

    double share(double x) {
        return log
                ? (Math.log(Math.max(0, x)) - Math.log(from)) / (Math.log(to) - Math.log(from))
                : (x - from) / (to - from);
    }

    /** Both ends, and the points that cut it into so many equal steps. */
    double[] grid(int steps) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> i == 0 ? from : i == steps ? to : at((double) i / steps))
                .toArray();
    }

    private double shift() {
        if (Math.abs(from) < 1e4 * (to - from)) {
            return 0;
        }
        return BigDecimal.valueOf(at(0.5))
                .setScale(-(int) Math.ceil(Math.log10(to - from)), RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    private int power() {
        int power = Math.max(-300, (int) Math.floor(Math.log10(to - from)));
        return power >= -3 && power <= 5 ? 0 : power;
    }

    /** As the chart gets them. What is far outside is drawn just outside, and NaN leaves a gap. */
    double[] placed(double... values) {
        double shift = shift();
        double unit = Math.pow(10, power());
        return Arrays.stream(values)
                .map(x -> Math.max(
                        log ? from / 1e3 : at(-2), Math.min(log ? Math.min(Double.MAX_VALUE, to * 1e3) : at(3), x)))
                .map(x -> log ? Math.max(Double.MIN_NORMAL, x) : (x - shift) / unit)
                .toArray();
    }

    String title() {
        if (log) {
            return name + " (log scale)";
        }
        String shifted = shift() == 0 ? name : name + (shift() > 0 ? " − " : " + ") + text(Math.abs(shift()), 17);
        return power() == 0 ? shifted : shifted + ", in units of 1e" + power();
    }

    /** The label of a place that the chart has picked. */
    static String tick(double place) {
        return text(place, 10);
    }

    static String text(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) > 9e-5 && Math.abs(value) < 9.9e6)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
