package dev.variate.cli;

import dev.variate.MultivariatePlan;
import dev.variate.RandomProcess;
import dev.variate.UniformSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * A process as rows, with replications counted from 1. Paths are those of the plan's run, and begin at time 0. Arrivals come
 * from a substream for each replication.
 */
record Replications(
        RandomProcess process, MultivariatePlan plan, UniformSource source, long count, DoubleConsumer progress)
        implements Rows {
    boolean areArrivals() {
        return plan.arrivals(source.substream(0)).isPresent();
    }

    boolean hasJumps() {
        return process.spec().has("jump");
    }

    @Override
    public Schema schema() {
        List<String> names = !areArrivals()
                ? List.of("replication", "time", "value")
                : hasJumps() ? List.of("replication", "time", "jump", "value") : List.of("replication", "time");
        // After the replication and the time come the values of the process.
        return new Schema(names, column -> column == 0 || (column > 1 && process.isInteger(0)), List.of());
    }

    @Override
    public void forEach(Consumer<double[]> sink) {
        double[] row = new double[schema().width()];
        if (areArrivals()) {
            arrivals(row, sink);
        } else {
            paths(row, sink);
        }
    }

    private void arrivals(double[] row, Consumer<double[]> sink) {
        for (long i = 0; i < count; i++) {
            progress.accept((double) i / (double) count);
            Arrays.fill(row, 0);
            row[0] = (double) (i + 1);
            plan.arrivals(source.substream(i)).orElseThrow().next((time, size) -> {
                row[1] = time;
                if (row.length > 2) {
                    row[2] = size;
                    row[3] += size;
                }
                sink.accept(row);
            });
        }
    }

    private void paths(double[] row, Consumer<double[]> sink) {
        double[] times = process.times();
        for (long first = 0; first < count; first += plan.chunkLength()) {
            progress.accept((double) first / (double) count);
            int length = (int) Math.min(plan.chunkLength(), count - first);
            double[] paths = new double[length * times.length];
            plan.fillRun(source, first, paths, 1);
            for (int path = 0; path < length; path++) {
                row[0] = (double) (first + path + 1);
                for (int i = -1; i < times.length; i++) {
                    row[1] = i < 0 ? 0 : times[i];
                    row[2] = i < 0 ? process.start() : paths[path * times.length + i];
                    sink.accept(row);
                }
            }
        }
    }
}
