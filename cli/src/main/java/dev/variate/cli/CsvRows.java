package dev.variate.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/** Writes rows of numbers under a header. */
final class CsvRows implements Consumer<double[]> {
    private final OutputStream out;
    private final ByteBuffer line;

    CsvRows(List<String> names, OutputStream to) throws IOException {
        out = new BufferedOutputStream(to, 1 << 16);
        out.write(Format.CSV.header(names));
        line = ByteBuffer.allocate(names.size() * Format.CSV.maxBytesPerValue);
    }

    @Override
    public void accept(double[] row) {
        Format.CSV.encode(row, row.length, line.clear());
        try {
            out.write(line.array(), 0, line.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void flush() throws IOException {
        out.flush();
    }
}
