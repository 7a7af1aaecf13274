package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A buffer that grows, for one thread. */
final class Bytes {
    /** A file stream copies each write to new native memory, and for a large one that is fresh pages. */
    private static final int PIECE = 1 << 16;

    private ByteBuffer buffer = ByteBuffer.allocate(0);

    /** The little-endian buffer, with room for so many more bytes. */
    ByteBuffer room(int more) {
        if (buffer.remaining() < more) {
            buffer = ByteBuffer.allocate(Math.max(2 * buffer.capacity(), Math.addExact(buffer.position(), more)))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer;
    }

    void put(byte[] bytes) {
        room(bytes.length).put(bytes);
    }

    void drainIfFull(OutputStream out) {
        try {
            if (buffer.position() >= PIECE) {
                drainTo(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Bytes drainTo(OutputStream out) throws IOException {
        for (int at = 0; at < buffer.position(); at += PIECE) {
            out.write(buffer.array(), at, Math.min(PIECE, buffer.position() - at));
        }
        buffer.clear();
        return this;
    }
}
