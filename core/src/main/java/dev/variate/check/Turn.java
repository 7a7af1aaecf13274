package dev.variate.check;

import dev.variate.internal.fit.Wrapped;
import java.util.Optional;

/**
 * The turn of the circle that some angles were written on. It matters at its ends, where a rounded angle stands for only part of a
 * cell.
 *
 * @param holdsAll false if the angles run over several turns
 */
record Turn(double start, boolean holdsAll) {
    /** As a share of a cell, how far a grid may miss closing the circle because its own step was rounded. */
    private static final double CLOSING_ERROR = 0.1;

    static Turn of(double[] sorted, Optional<Rounding> rounding) {
        double least = sorted[0];
        double greatest = sorted[sorted.length - 1];
        double below = rounding.map(found -> least - found.grid.lowerEdge(least)).orElse(0.0);
        double above = rounding.map(found -> found.grid.upperEdge(greatest) - greatest).orElse(0.0);
        double excess = greatest - least - Wrapped.TURN;
        double centred = (least - below + greatest + above) / 2 - Math.PI;
        if (excess + below + above <= CLOSING_ERROR * (below + above)) {
            return new Turn(centred, true);
        }
        if (least == 0 && greatest - above <= Wrapped.TURN) {
            return new Turn(0, true);
        }
        return excess <= below + above ? new Turn((least + greatest) / 2 - Math.PI, true) : new Turn(0, false);
    }

    String note() {
        return holdsAll
                ? "the values are taken as angles in radians, so those a whole turn apart are the same"
                : "the values span more than one turn, and are taken as angles in radians; multiply degrees by pi/180";
    }
}
