package dev.variate.cli;

import dev.variate.Distribution;
import java.util.Arrays;

/** Brings a user's angles to where a picture of their distribution is drawn. */
final class Angles {
    private static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** Values of any other distribution are left as they are. */
    static double[] onOwnTurn(Distribution distribution, double[] values) {
        if (!distribution.spec().is("von_mises")) {
            return values;
        }
        double mu = distribution.spec().number("mu");
        return Arrays.stream(values)
                .map(x -> x - TURN * Math.rint((x - mu) / TURN))
                .toArray();
    }
}
