package dev.variate.inversion;

import dev.variate.Kernel;
import dev.variate.UniformSource;
import java.util.Arrays;

/**
 * Equally likely cells, of which each outcome has as many as its weight fills. The few that are left stand for the fractions that
 * are left, which an alias table draws (Marsaglia, Tsang and Wang, 2004). Each quarter of a word picks a cell.
 */
final class LookupTable {
    /** Half a cell is left over for each, so more would miss too often. */
    static final int MOST_OUTCOMES = 8192;

    private static final int FIELD_BITS = 16;
    private static final int FIELDS = Long.SIZE / FIELD_BITS;
    private static final int WORDS = Kernel.BLOCK / FIELDS;
    private static final short MISS = -1;

    private final short[] cells;
    private final AliasTable fractions;

    LookupTable(double[] weights) {
        cells = new short[Math.min(1 << FIELD_BITS, Math.max(1 << 12, 512 * Integer.highestOneBit(weights.length)))];
        double largest = Arrays.stream(weights).max().orElseThrow();
        double scale = cells.length
                / Arrays.stream(weights).map(weight -> weight / largest).sum();
        double[] left = new double[weights.length];
        int used = 0;
        for (int i = 0; i < weights.length; i++) {
            double share = weights[i] / largest * scale;
            // Some cell is always left, so a weight that is lost in the rounding of the sum keeps its chance.
            int whole = (int) (share * (1 - 1e-12));
            Arrays.fill(cells, used, used + whole, (short) i);
            used += whole;
            left[i] = share - whole;
        }
        Arrays.fill(cells, used, cells.length, MISS);
        fractions = new AliasTable(left);
    }

    long bytes() {
        return (long) cells.length * Short.BYTES + fractions.bytes();
    }

    Outcomes.Picker picker(UniformSource source) {
        long[] words = new long[WORDS];
        return (block, offset, limit) -> {
            source.fill(words);
            boolean reached = false;
            for (int w = fillUntilMiss(cells, words, block, offset, 0);
                    w < WORDS;
                    w = fillUntilMiss(cells, words, block, offset, w + 1)) {
                for (int i = FIELDS * w; i < FIELDS * (w + 1); i++) {
                    if (block[i] == offset + MISS) {
                        int outcome = fractions.pick(source.nextLong());
                        block[i] = offset + outcome;
                        // What lies past the limit is a tail, too light to have a cell.
                        reached |= outcome >= limit;
                    }
                }
            }
            return reached;
        };
    }

    private static int fillUntilMiss(short[] cells, long[] words, long[] block, long offset, int from) {
        int mask = cells.length - 1;
        for (int w = from; w < WORDS; w++) {
            long word = words[w];
            long a = cells[(int) word & mask];
            long b = cells[(int) (word >>> FIELD_BITS) & mask];
            long c = cells[(int) (word >>> (2 * FIELD_BITS)) & mask];
            long d = cells[(int) (word >>> (3 * FIELD_BITS)) & mask];
            block[FIELDS * w] = offset + a;
            block[FIELDS * w + 1] = offset + b;
            block[FIELDS * w + 2] = offset + c;
            block[FIELDS * w + 3] = offset + d;
            if ((a | b | c | d) < 0) {
                return w;
            }
        }
        return WORDS;
    }
}
