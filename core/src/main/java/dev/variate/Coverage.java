package dev.variate;

/** How sure it is that all the mass of a user's function was found. */
public enum Coverage {
    /** Bounds on the formula leave no room for mass that matters. */
    PROVED,
    /** The function was sampled at many scales. A narrow peak far from every sample would have been missed. */
    SEARCHED
}
