package dev.variate;

import dev.variate.formula.Formula;

/**
 * Boxes that hold all the mass of a user's function of several variables, with bounds on it in each. A lambda has one
 * box and no bounds. Heights and masses are in units of {@code exp(logUnit())}, so that they fit doubles. Immutable.
 */
public interface Partition {
    /** The number of boxes. */
    int size();

    /** A box's lower edge along an axis. */
    double lower(int box, int axis);

    /** A box's upper edge along an axis. */
    double upper(int box, int axis);

    /** The box's volume over that of all the ranges. */
    double share(int box);

    /** The function is nowhere in the box below this. */
    double floor(int box);

    /** Infinite if no bound was found. */
    double ceiling(int box);

    /** The function's value at a point of the ranges. One that is negative or not finite is refused. */
    double height(double[] point);

    /** What the function can be in any box within the ranges. */
    Formula.Bounds boundsOver(double[] from, double[] to);

    /** The logarithm of the unit of heights. */
    double logUnit();

    /** The function's mean over the ranges, from random points in each box with a fixed seed. */
    double meanHeight();

    /** The standard error of {@link #meanHeight}, as a share of it. */
    double relativeError();
}
