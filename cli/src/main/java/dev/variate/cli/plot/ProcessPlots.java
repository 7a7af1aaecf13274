package dev.variate.cli.plot;

import dev.variate.RandomProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Pictures of a process, from rows of replication, time and perhaps value. Its size does not depend on their number. */
public final class ProcessPlots implements Consumer<double[]> {
    private static final int MOST_PATHS = 20;
    private static final int MOST_POINTS = 2000;
    private static final int BINS = 60;

    private final RandomProcess process;
    private final long count;
    private final boolean jumps;
    private final Ruler time;
    private final double[] arrivals = new double[BINS];

    /** For each path that is shown, its last time and value in each of many slices of time. */
    private final List<Map<Integer, double[]>> paths = new ArrayList<>();

    private final long[] events = new long[MOST_PATHS];

    public ProcessPlots(RandomProcess process, long count, boolean jumps) {
        this.process = process;
        this.count = count;
        this.jumps = jumps;
        time = Ruler.of("time", 0, Arrays.stream(process.times()).max().orElseThrow());
        for (int path = 0; path < Math.min(count, MOST_PATHS); path++) {
            paths.add(new TreeMap<>(Map.of(-1, new double[] {0, process.start()})));
        }
    }

    @Override
    public void accept(double[] row) {
        double share = time.share(row[1]);
        arrivals[Math.min(BINS - 1, (int) (share * BINS))]++;
        if (row[0] <= MOST_PATHS) {
            int path = (int) row[0] - 1;
            events[path]++;
            paths.get(path).put((int) (share * MOST_POINTS), new double[] {
                row[1], row.length > 2 ? row[row.length - 1] : (double) events[path]
            });
        }
    }

    public Figure figure(String subtitle) {
        Figure figure = new Figure(process.spec(), subtitle);
        if (jumps) {
            figure.row(320, List.of(rate()));
        }
        double[][] values =
                paths.stream().map(path -> column(path, 1).toArray()).toArray(double[][]::new);
        Panel panel = new Panel(
                count > MOST_PATHS ? "The first " + MOST_PATHS + " paths" : "Paths",
                time,
                Ruler.around(jumps && !process.spec().has("jump") ? "arrivals so far" : "value", values));
        for (int path = 0; path < values.length; path++) {
            DoubleStream times = column(paths.get(path), 0);
            if (jumps) {
                panel.steps(
                        "",
                        DoubleStream.concat(times, DoubleStream.of(time.to())).toArray(),
                        values[path],
                        Panel.colour(path));
            } else {
                panel.line("", times.toArray(), values[path], Panel.colour(path), 1.1f);
            }
        }
        return figure.row(jumps ? 320 : 460, List.of(panel));
    }

    private static DoubleStream column(Map<Integer, double[]> path, int index) {
        return path.values().stream().mapToDouble(point -> point[index]);
    }

    /** Bins are merged until they hold some arrivals each. */
    private Panel rate() {
        double total = Arrays.stream(arrivals).sum();
        int merged = total > 3000 ? 1 : total > 400 ? 2 : total > 100 ? 3 : 5;
        double[] edges = time.grid(BINS / merged);
        double[] seen = IntStream.range(0, BINS / merged)
                .mapToDouble(i ->
                        Arrays.stream(arrivals, i * merged, (i + 1) * merged).sum()
                                / (double) Math.max(1, count)
                                / edges[1])
                .toArray();
        DoubleUnaryOperator rate = process.spec().function("rate");
        double[] rates = IntStream.range(0, BINS)
                .mapToDouble(i -> rate.applyAsDouble(time.at((i + 0.5) / BINS)))
                .filter(Double::isFinite)
                .toArray();
        Ruler heights = Panels.heights("arrivals a unit of time", false, seen, rates);
        Panel panel = new Panel("Arrivals under the rate", time, heights)
                .bars("arrivals", edges, seen, 0.03)
                .curve("rate", rate, Panel.RED);
        if (count > 0 && events[0] <= MOST_POINTS / 4) {
            double[] first = column(paths.get(0), 0).skip(1).toArray();
            panel.points(
                    "the first replication",
                    first,
                    Arrays.stream(first).map(any -> heights.at(0.03)).toArray(),
                    Panel.BLUE,
                    5);
        }
        return panel;
    }
}
