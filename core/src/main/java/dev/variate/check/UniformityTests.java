package dev.variate.check;

import java.util.List;

/** Whether values are uniform on (0, 1), from their counts in equal cells and in halving tails. */
final class UniformityTests {
    private final long[] cells;

    /** Entry b counts the values whose distance to that end is between 2^-(b+1) and 2^-b; the last takes the rest. */
    private final long[] nearZero;

    private final long[] nearOne;
    private long count;

    UniformityTests(int cells, int tailBits) {
        this.cells = new long[cells];
        nearZero = new long[tailBits + 1];
        nearOne = new long[tailBits + 1];
    }

    void add(double u) {
        cells[(int) (u * cells.length)]++;
        long[] side = u < 0.5 ? nearZero : nearOne;
        side[Math.min(side.length - 1, -Math.getExponent(Math.min(u, 1 - u)) - 1)]++;
        count++;
    }

    List<Report.Finding> findings() {
        double distance = 0;
        double weighted = 0;
        long below = 0;
        for (int i = 1; i < cells.length; i++) {
            below += cells[i - 1];
            double level = (double) i / cells.length;
            double gap = (double) below / (double) count - level;
            distance = Math.max(distance, Math.abs(gap));
            weighted += gap * gap / (level * (1 - level)) / cells.length;
        }
        return List.of(
                new Report.Finding("Kolmogorov-Smirnov", PValues.kolmogorovSmirnov(distance, count)),
                new Report.Finding("Anderson-Darling", PValues.andersonDarling((double) count * weighted)),
                new Report.Finding("chi-square", PValues.chiSquare(cells)),
                new Report.Finding("tail counts", tailCounts()));
    }

    private double tailCounts() {
        double least = 1;
        int tests = 0;
        long low = 0;
        long high = 0;
        for (int bits = nearZero.length - 1; bits >= 4; bits--, tests += 3) {
            low += nearZero[bits];
            high += nearOne[bits];
            double chance = Math.scalb(1.0, -bits);
            least = Math.min(
                    least, Math.min(PValues.binomial(low, count, chance), PValues.binomial(high, count, chance)));
            least = Math.min(least, PValues.binomial(low + high, count, 2 * chance));
        }
        return Math.min(1, least * tests);
    }
}
