package dev.variate.mcmc;

import dev.variate.UniformSource;

/** Where a Metropolis-Hastings chain tries to go next. One instance serves all chains and threads. */
public interface Proposal {
    /** Writes a candidate into {@code to}, which holds a copy of {@code from}. All randomness must come from the source. */
    void draw(double[] from, double[] to, UniformSource source);

    /** The logarithm of the density or mass of proposing {@code to} at {@code from}, up to a constant. 0 if it is symmetric. */
    double logDensity(double[] from, double[] to);
}
