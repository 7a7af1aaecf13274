package dev.variate;

import dev.variate.error.VariateException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/** Cuts a stretch of a run at chunk boundaries and shares the pieces among threads. */
final class Chunks {
    /** Fills {@code out[from, to)} from a chunk's source, after passing over {@code skip} values. */
    interface Piece {
        void fill(UniformSource source, int skip, int from, int to);
    }

    private Chunks() {}

    static void fill(UniformSource source, int chunkLength, long first, int length, int threads, Piece piece) {
        if (first < 0 || first > Long.MAX_VALUE - length) {
            throw VariateException.badValue("run", "the first index", "from 0 to 2^63 less the length", first);
        }
        if (threads < 1) {
            throw VariateException.badValue("run", "threads", "at least 1", threads);
        }
        if (length == 0) {
            return;
        }
        long firstChunk = first / chunkLength;
        long lastChunk = (first + length - 1) / chunkLength;
        AtomicLong next = new AtomicLong(firstChunk);
        Runnable worker = () -> {
            for (long chunk = next.getAndIncrement(); chunk <= lastChunk; chunk = next.getAndIncrement()) {
                long start = chunk * chunkLength - first;
                piece.fill(source.substream(chunk), (int) Math.max(0, -start), (int) Math.max(0, start), (int)
                        Math.min(length, start + chunkLength));
            }
        };
        runOn((int) Math.min(threads, lastChunk - firstChunk + 1), worker);
    }

    /** Returns only when every thread has ended, so that none writes to the caller's array afterwards. */
    private static void runOn(int threads, Runnable worker) {
        CompletableFuture<?>[] helpers = new CompletableFuture<?>[threads - 1];
        Arrays.setAll(
                helpers, i -> CompletableFuture.runAsync(worker, task -> new Thread(task, "variate-run").start()));
        Throwable failure;
        try {
            worker.run();
        } finally {
            failure = CompletableFuture.allOf(helpers)
                    .handle((done, wrapped) -> wrapped == null ? null : wrapped.getCause())
                    .join();
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
    }
}
