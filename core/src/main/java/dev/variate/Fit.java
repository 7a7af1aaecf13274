package dev.variate;

import dev.variate.internal.math.NumberText;
import java.util.Optional;

/** A method's answer for one law: no and why, or yes and on what terms. Choosing and explaining both read it. */
public final class Fit {
    private final Optional<String> objection;
    private final Guarantee guarantee;
    private final double uError;
    private final boolean monotone;
    private final double drawNanos;
    private final double setupMicros;

    private Fit(
            Optional<String> objection,
            Guarantee guarantee,
            double uError,
            boolean monotone,
            double drawNanos,
            double setupMicros) {
        this.objection = objection;
        this.guarantee = guarantee;
        this.uError = uError;
        this.monotone = monotone;
        this.drawNanos = drawNanos;
        this.setupMicros = setupMicros;
    }

    /** The method does not fit. The reason follows its name in a sentence: "needs a bounded support". */
    public static Fit no(String reason) {
        return new Fit(Optional.of(reason), Guarantee.EXACT, 0, false, 0, 0);
    }

    /** Exact draws at roughly this cost. Costs only rank methods: the built-in ziggurat declares 1.5. */
    public static Fit exact(double nanosPerDraw) {
        return yes(Guarantee.EXACT, 0, nanosPerDraw);
    }

    /** Draws whose CDF differs from the law's by at most {@code uError}. Above 1e-10 it is only taken by name. */
    public static Fit approximate(double nanosPerDraw, double uError) {
        return yes(Guarantee.APPROXIMATE, uError, nanosPerDraw);
    }

    public static Fit markovChain(double nanosPerDraw) {
        return yes(Guarantee.MARKOV_CHAIN, 0, nanosPerDraw);
    }

    private static Fit yes(Guarantee guarantee, double uError, double nanos) {
        Parameter.nonNegative("the cost").require("fit", nanos);
        Parameter.probability("the u-error").require("fit", uError);
        return new Fit(Optional.empty(), guarantee, uError, false, nanos, 0);
    }

    /** Also promises inversion: draw i is the quantile of the source's uniform i. */
    public Fit monotone() {
        return new Fit(objection, guarantee, uError, true, drawNanos, setupMicros);
    }

    /** Also declares a set-up time that is worth counting. */
    public Fit withSetupMicros(double micros) {
        return new Fit(objection, guarantee, uError, monotone, drawNanos, micros);
    }

    /** Why the method does not fit; empty if it does. The other getters mean something only then. */
    public Optional<String> objection() {
        return objection;
    }

    public Guarantee guarantee() {
        return guarantee;
    }

    public double uError() {
        return uError;
    }

    public boolean isMonotone() {
        return monotone;
    }

    public double nanosPerDraw() {
        return drawNanos;
    }

    public double setupMicros() {
        return setupMicros;
    }

    @Override
    public String toString() {
        String kind =
                switch (guarantee) {
                    case EXACT -> "exact";
                    case APPROXIMATE -> "approximate to " + NumberText.of(uError);
                    case MARKOV_CHAIN -> "a Markov chain";
                };
        return objection.orElse(
                kind + (monotone ? ", monotone" : "") + ", roughly " + NumberText.of(drawNanos) + " ns a draw");
    }
}
