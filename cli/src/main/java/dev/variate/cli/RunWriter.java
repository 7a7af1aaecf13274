package dev.variate.cli;

import dev.variate.MultivariateDistribution;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Writes a stretch of a run in order, while threads draw and encode the next few chunks. Memory does not grow. */
final class RunWriter {
    /** Generous room for one thread's buffers. */
    private static final long HEAP_PER_THREAD = 16 << 20;

    private final Draws draws;
    private final Format format;
    private final int threads;

    RunWriter(Draws draws, Format format, long wantedThreads) {
        this.draws = draws;
        this.format = format;
        Runtime runtime = Runtime.getRuntime();
        threads = (int) Math.max(
                1,
                Math.min(
                        wantedThreads,
                        Math.min(4L * runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD)));
    }

    void write(long first, long count, OutputStream out) throws IOException {
        if (draws.law() instanceof MultivariateDistribution vectors) {
            out.write(format.header(vectors.names()));
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<CompletableFuture<Slot>> pending = new ArrayDeque<>();
            for (long done = 0; done < count; ) {
                long start = first + done;
                int length = (int) Math.min(count - done, draws.chunkLength() - start % draws.chunkLength());
                Slot slot = pending.size() < 2 * threads
                        ? new Slot()
                        : pending.remove().join().drainTo(out);
                pending.add(CompletableFuture.supplyAsync(() -> slot.fill(start, length), pool));
                done += length;
            }
            for (CompletableFuture<Slot> last : pending) {
                last.join().drainTo(out);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    /** The buffers of one chunk in flight. */
    private final class Slot {
        private double[] doubles = new double[0];
        private long[] longs = new long[0];
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        Slot fill(long start, int length) {
            int dimension = draws.dimension();
            int room = length * dimension * format.maxBytesPerValue;
            bytes = bytes.capacity() < room ? ByteBuffer.allocate(room) : bytes.clear();
            if (draws.wholes().isEmpty()) {
                draws.reals().fill(start, doubles(length * dimension));
                format.encode(doubles, dimension, bytes);
            } else {
                longs = longs.length == length ? longs : new long[length];
                draws.wholes().orElseThrow().fill(start, longs);
                format.encode(longs, bytes);
            }
            return this;
        }

        private double[] doubles(int length) {
            doubles = doubles.length == length ? doubles : new double[length];
            return doubles;
        }

        Slot drainTo(OutputStream out) throws IOException {
            out.write(bytes.array(), 0, bytes.position());
            return this;
        }
    }
}
