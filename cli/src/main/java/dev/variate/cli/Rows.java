package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** A table that is made a row at a time, and is the same each time. */
interface Rows {

    Schema schema();

    /** The row's array is reused. */
    void forEach(Consumer<double[]> sink);

    default void write(Format format, OutputStream out) throws IOException {
        Encoder encoder = format.encoder(schema());
        Bytes bytes = new Bytes();
        out.write(encoder.header(() -> {
            long[] count = {0};
            forEach(row -> count[0]++);
            return count[0];
        }));
        try {
            forEach(row -> {
                encoder.encode(row, bytes);
                bytes.drainIfFull(out);
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        bytes.drainTo(out);
    }
}
