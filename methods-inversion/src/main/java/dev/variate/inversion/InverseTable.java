package dev.variate.inversion;

import dev.variate.Kernel;

/**
 * A quantile function as one quintic for each equal cell of u. A cell that a quintic does not fit is split in halves,
 * and so on down: its constant term is NaN, and its next term is the index of its first half.
 */
final class InverseTable {
    static final int CELL_BITS = 10;
    static final int CELLS = 1 << CELL_BITS;

    private final double[] terms;

    InverseTable(double[] terms) {
        this.terms = terms;
    }

    long bytes() {
        return (long) terms.length * Double.BYTES;
    }

    void invert(long[] words, double[] block) {
        for (int i = fillUntilSplit(words, block, 0); i < Kernel.BLOCK; i = fillUntilSplit(words, block, i + 1)) {
            block[i] = descend(words[i]);
        }
    }

    private int fillUntilSplit(long[] words, double[] block, int from) {
        for (int i = from; i < Kernel.BLOCK; i++) {
            long word = words[i];
            double x = value(cell(word), placeInCell(word));
            if (Double.isNaN(x)) {
                return i;
            }
            block[i] = x;
        }
        return Kernel.BLOCK;
    }

    private double descend(long word) {
        int piece = cell(word);
        long place = placeInCell(word);
        for (int bit = CELL_BITS; bit < Long.SIZE && Double.isNaN(terms[piece * Quintic.TERMS]); bit++) {
            piece = (int) terms[piece * Quintic.TERMS + 1] + (int) (place >>> 63);
            place <<= 1;
        }
        return value(piece, place);
    }

    private static int cell(long word) {
        return (int) (word >>> (Long.SIZE - CELL_BITS));
    }

    /** The bits of {@code UniformSource.toDouble(word)} that follow the cell's, as a binary fraction. */
    private static long placeInCell(long word) {
        return ((word & ~0xfffL) | 0x800) << CELL_BITS;
    }

    private double value(int piece, long place) {
        return Quintic.at(
                terms, piece * Quintic.TERMS, Double.longBitsToDouble(place >>> 12 | 0x3ff0000000000000L) - 1);
    }
}
