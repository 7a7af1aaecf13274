package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A buffer that grows, for one thread. */
final class Bytes {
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

    int size() {
        return buffer.position();
    }

    void drainTo(OutputStream out) throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
