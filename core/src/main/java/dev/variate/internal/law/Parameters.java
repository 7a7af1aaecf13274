package dev.variate.internal.law;

import dev.variate.Parameter;
import dev.variate.Spec;
import dev.variate.VariateException;
import dev.variate.internal.math.NumberText;

/** Parameters and checks that many families share. */
public final class Parameters {
    public static final Parameter LOCATION = Parameter.real("location").orElse(0);
    public static final Parameter SCALE = Parameter.positive("scale").orElse(1);
    public static final Parameter RATE = Parameter.positive("rate").insteadOf("scale");
    public static final Parameter LOWER_BOUND = Parameter.bound("lower").orElse(Double.NEGATIVE_INFINITY);
    public static final Parameter UPPER_BOUND = Parameter.bound("upper").orElse(Double.POSITIVE_INFINITY);

    private Parameters() {}

    /** The scale, whether it or the rate was given. */
    public static double scale(Spec arguments) {
        return arguments.has("rate")
                ? scaleOfRate(arguments.name(), arguments.number("rate"))
                : arguments.number("scale");
    }

    public static double scaleOfRate(String owner, double rate) {
        if (Double.isInfinite(1 / RATE.require(owner, rate))) {
            throw VariateException.badValue(owner, "rate", "at least 1e-308", rate);
        }
        return 1 / rate;
    }

    /** Requires that the keys' values do not fall. */
    public static Spec ordered(Spec arguments, String... keys) {
        for (int i = 1; i < keys.length; i++) {
            double before = arguments.number(keys[i - 1]);
            if (arguments.number(keys[i]) < before) {
                throw VariateException.badValue(
                        arguments.name(),
                        keys[i],
                        "at least " + keys[i - 1] + " (" + NumberText.of(before) + ")",
                        arguments.number(keys[i]));
            }
        }
        return arguments;
    }
}
