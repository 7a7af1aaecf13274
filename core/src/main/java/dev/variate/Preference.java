package dev.variate;

/** What the automatic choice of a method looks for. An exact method always comes before an approximate one. */
public enum Preference {
    /** The least time a draw. */
    FASTEST,
    /** The fastest method whose i-th draw rises with the source's i-th uniform, as common random numbers need. */
    MONOTONE,
    /** The least time to the first draw, even if that takes an approximate method. */
    QUICK_SETUP
}
