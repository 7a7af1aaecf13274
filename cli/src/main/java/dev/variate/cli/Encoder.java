package dev.variate.cli;

import java.util.function.LongSupplier;

/** Turns rows into bytes. Immutable. */
interface Encoder {
    /** The number of rows is asked for only by a format that states it. */
    byte[] header(LongSupplier rows);

    /** The first so many values, row after row. */
    void encode(double[] values, int count, Bytes out);

    /** Bare whole numbers, which a double might round. */
    void encode(long[] values, Bytes out);
}
