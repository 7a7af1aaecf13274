package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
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
    private final Encoder encoder;
    private final int threads;

    RunWriter(Draws draws, Format format, long wantedThreads) {
        this.draws = draws;
        encoder = format.encoder(Schema.of(draws.law()));
        Runtime runtime = Runtime.getRuntime();
        threads = (int) Math.max(
                1,
                Math.min(
                        wantedThreads,
                        Math.min(4L * runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD)));
    }

    void write(long first, long count, OutputStream out, Progress progress) throws IOException {
        out.write(encoder.header(() -> count));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<CompletableFuture<Slot>> pending = new ArrayDeque<>();
            for (long done = 0; done < count; ) {
                long start = first + done;
                int length = draws.lengthFrom(start, first + count);
                Slot slot = pending.size() < 2 * threads
                        ? new Slot()
                        : pending.remove().join().drainTo(out);
                pending.add(CompletableFuture.supplyAsync(() -> slot.fill(start, length), pool));
                done += length;
                progress.show((double) done / (double) count);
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
        private final Bytes bytes = new Bytes();

        Slot fill(long start, int length) {
            if (draws.wholes().isEmpty()) {
                draws.reals().fill(start, doubles(length * draws.dimension()));
                encoder.encode(doubles, doubles.length, bytes);
            } else {
                longs = longs.length == length ? longs : new long[length];
                draws.wholes().orElseThrow().fill(start, longs);
                encoder.encode(longs, bytes);
            }
            return this;
        }

        private double[] doubles(int length) {
            doubles = doubles.length == length ? doubles : new double[length];
            return doubles;
        }

        Slot drainTo(OutputStream out) throws IOException {
            bytes.drainTo(out);
            return this;
        }
    }
}
