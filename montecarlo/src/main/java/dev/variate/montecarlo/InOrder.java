package dev.variate.montecarlo;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Shares numbered tasks among threads, and hands over their results in order, so that nothing depends on the threads. */
final class InOrder {
    private static final int LONGEST_BATCH = 256;

    private InOrder() {}

    /** No task runs while results are handed over, so tasks may read what the sink has gathered. The first failure is thrown. */
    static <T> void run(long from, long to, int threads, LongFunction<T> task, Consumer<T> sink) {
        if (threads == 1 || to - from == 1) {
            LongStream.range(from, to).mapToObj(task).forEachOrdered(sink);
            return;
        }
        ExecutorService helpers = Executors.newFixedThreadPool(threads - 1);
        try {
            for (long first = from, length = threads;
                    first < to;
                    first += length, length = Math.min(4 * length, Math.max(LONGEST_BATCH, threads))) {
                List<CompletableFuture<T>> results = Stream.generate(CompletableFuture<T>::new)
                        .limit(Math.min(length, to - first))
                        .toList();
                Runnable worker = worker(first, task, results);
                IntStream.range(1, Math.min(threads, results.size())).forEach(i -> helpers.execute(worker));
                worker.run();
                results.stream().map(InOrder::join).toList().forEach(sink);
            }
        } finally {
            helpers.shutdownNow();
        }
    }

    private static <T> Runnable worker(long first, LongFunction<T> task, List<CompletableFuture<T>> results) {
        AtomicInteger next = new AtomicInteger();
        return () -> {
            for (int i = next.getAndIncrement(); i < results.size(); i = next.getAndIncrement()) {
                try {
                    results.get(i).complete(task.apply(first + i));
                } catch (RuntimeException | Error failure) {
                    next.set(results.size());
                    results.get(i).completeExceptionally(failure);
                }
            }
        };
    }

    private static <T> T join(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        }
    }
}
