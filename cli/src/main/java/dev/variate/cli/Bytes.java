package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A buffer that grows, for one thread. */
final class Bytes {
    /** A file stream copies each write to new native memory, and for a large one that is fresh pages. */
    private static final int PIECE = 1 << 16;

    private byte[] array = new byte[0];

    /** Whoever writes in the array moves this on. */
    int size;

    /** The array, with room for so many more bytes. */
    byte[] room(int more) {
        if (array.length - size < more) {
            array = Arrays.copyOf(array, Math.max(2 * array.length, Math.addExact(size, more)));
        }
        return array;
    }

    /** A little-endian view of the next bytes, which then count as written. */
    ByteBuffer take(int count) {
        ByteBuffer view = ByteBuffer.wrap(room(count), size, count).order(ByteOrder.LITTLE_ENDIAN);
        size += count;
        return view;
    }

    void drainIfFull(OutputStream out) {
        try {
            if (size >= PIECE) {
                drainTo(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Bytes drainTo(OutputStream out) throws IOException {
        for (int at = 0; at < size; at += PIECE) {
            out.write(array, at, Math.min(PIECE, size - at));
        }
        size = 0;
        return this;
    }
}
