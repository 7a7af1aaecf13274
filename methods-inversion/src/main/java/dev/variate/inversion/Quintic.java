package dev.variate.inversion;

/** Polynomials of degree five on [0, 1], as their terms from the constant up. */
final class Quintic {
    static final int TERMS = 6;

    /** Turns the terms from the linear one up into the Bernstein coefficients of the derivative. */
    private static final double[][] SLOPES = {
        {1, 0, 0, 0, 0}, {1, 0.5, 0, 0, 0}, {1, 1, 0.5, 0, 0}, {1, 1.5, 1.5, 1, 0}, {1, 2, 3, 4, 5}
    };

    private Quintic() {}

    /** The constant is added last, so that rounding cannot make the value fall as t rises. */
    static double at(double[] terms, int first, double t) {
        double square = t * t;
        double odd = terms[first + 1] + square * (terms[first + 3] + square * terms[first + 5]);
        double even = terms[first + 2] + square * terms[first + 4];
        return terms[first] + (t * odd + square * even);
    }

    static double[] line(double atZero, double atOne) {
        return new double[] {atZero, atOne - atZero, 0, 0, 0, 0};
    }

    /** The quintic through six points, the first at t = 0, by divided differences. */
    static double[] through(double[] t, double[] x) {
        double[] terms = x.clone();
        for (int order = 1; order < TERMS; order++) {
            for (int i = TERMS - 1; i >= order; i--) {
                terms[i] = (terms[i] - terms[i - 1]) / (t[i] - t[i - order]);
            }
        }
        for (int node = TERMS - 2; node > 0; node--) {
            for (int i = node; i < TERMS - 1; i++) {
                terms[i] -= t[node] * terms[i + 1];
            }
        }
        return terms;
    }

    /** Whether the slope is certainly at least this everywhere. */
    static boolean risesBy(double[] terms, double leastSlope) {
        for (double[] weights : SLOPES) {
            double slope = 0;
            for (int i = 0; i < weights.length; i++) {
                slope += weights[i] * terms[i + 1];
            }
            if (!(slope >= leastSlope && slope < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return true;
    }
}
