package dev.variate;

/**
 * A stream of uniform 64-bit words, with independent substreams. One thread may use it at a time, except that
 * {@link #substream} may be called from any.
 *
 * <p>Every double comes from one word by {@link #toDouble}, and bulk calls give what single calls would.
 */
public interface UniformSource {

    /** The next 64 uniform bits. */
    long nextLong();

    /**
     * A new source, independent of this one and of its other substreams. It depends on this source's seed and on the
     * index, not on how much has been drawn, so the same index always gives the same stream.
     *
     * @param index not negative
     */
    UniformSource substream(long index);

    /** A double strictly between 0 and 1. */
    default double nextDouble() {
        return toDouble(nextLong());
    }

    /** Fills the array as single calls would. */
    default void fill(long[] words) {
        for (int i = 0; i < words.length; i++) {
            words[i] = nextLong();
        }
    }

    /** Fills the array as single calls would. */
    default void fill(double[] uniforms) {
        for (int i = 0; i < uniforms.length; i++) {
            uniforms[i] = nextDouble();
        }
    }

    /** (k + 1/2) / 2^52 for the word's top 52 bits k: never 0 or 1, and 1 - u is exact and as likely as u. */
    static double toDouble(long word) {
        // Built from bits because converting a long costs several times as much on JDK 17.
        return Double.longBitsToDouble(word >>> 12 | 0x3ff0000000000000L) - (1 - 0x1p-53);
    }

    /** A named kind of source. Found by {@link java.util.ServiceLoader}. */
    interface Provider {
        /** Lower case, with underscores. */
        String name();

        /** One line, for {@code variate list sources}. */
        String description();

        /** Any long is a good seed, and neighbouring seeds give unrelated streams. */
        UniformSource create(long seed);
    }
}
