package dev.variate.montecarlo;

import java.util.List;

/**
 * Other machines, each with the same {@link Integral} and source. The Spark module has one. Shares and their sums mean
 * something only to the release that made them, so carry them unchanged and do not store them.
 */
public interface Cluster {
    /** How many shares to make at a time; at least 1. */
    int parallelism();

    /** What {@link Integral#work} gives for each share, in the same order. A share may be worked on more than once. */
    List<double[]> work(List<double[]> shares);
}
