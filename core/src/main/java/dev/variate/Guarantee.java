package dev.variate;

/** How a method's draws relate to the law. */
public enum Guarantee {
    /** Independent draws from the law itself, up to the rounding of doubles. */
    EXACT,
    /** Independent draws from a law whose CDF is within a stated u-error of the true one. */
    APPROXIMATE,
    /** Dependent draws that tend to the law. Never chosen automatically. */
    MARKOV_CHAIN
}
