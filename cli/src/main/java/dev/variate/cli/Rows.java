package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** A table that is made a row at a time, and is the same each time. */
interface Rows {
    int BUFFER = 1 << 16;

    Schema schema();

    /** The row's array is reused. */
    void forEach(Consumer<double[]> sink);

    default void write(Format format, OutputStream out) throws IOException {
        Encoder encoder = format.encoder(schema());
        Bytes bytes = new Bytes();
        bytes.put(encoder.header(() -> {
            long[] count = {0};
            forEach(row -> count[0]++);
            return count[0];
        }));
        try {
            forEach(row -> {
                encoder.encode(row, row.length, bytes);
                try {
                    if (bytes.size() >= BUFFER) {
                        bytes.drainTo(out);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        bytes.drainTo(out);
    }
}
