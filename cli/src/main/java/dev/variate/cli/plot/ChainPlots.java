package dev.variate.cli.plot;

import dev.variate.mcmc.Chains;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pictures of Markov chains: for each coordinate, the traces, their autocorrelation and a histogram. */
public final class ChainPlots {
    private static final int MOST_COORDINATES = 10;
    private static final int MOST_CHAINS = 8;
    private static final int TRACED = 1000;
    private static final int LAGS = 60;

    private ChainPlots() {}

    public static Figure of(Chains chains, String subtitle) {
        List<String> names = chains.names().stream().limit(MOST_COORDINATES).toList();
        Figure figure = new Figure(
                chains.plan().law().spec(),
                subtitle
                        + (names.size() < chains.names().size() ? "; the first " + names.size() + " coordinates" : ""));
        for (String name : names) {
            boolean titled = name.equals(names.get(0));
            Panel traces = traces(chains, name, titled ? "Traces" : "");
            Panel correlation = correlation(chains.autocorrelations(name, LAGS), titled ? "Autocorrelation" : "");
            Figure.Tile histogram =
                    Panels.histogram(titled ? "Histogram" : "", histogram(chains, name), names.size() == 1);
            if (names.size() == 1) {
                figure.row(270, List.of(traces)).row(300, List.of(correlation, histogram));
            } else {
                figure.row(titled ? 250 : 190, List.of(traces, correlation, histogram));
            }
        }
        return figure;
    }

    private static Panel traces(Chains chains, String name, String title) {
        double[][] early = chains.burnInStates(name);
        double[][] kept = chains.draws(name);
        int shown = Math.min(TRACED, chains.length());
        int[] picks = IntStream.range(0, shown)
                .map(i -> (int) ((long) i * (chains.length() - 1) / (shown - 1)))
                .toArray();
        double burnIn = (double) chains.burnIn();
        double[] steps = DoubleStream.concat(
                        IntStream.range(0, early[0].length).mapToDouble(i -> Math.floor(i * burnIn / early[0].length)),
                        Arrays.stream(picks).mapToDouble(draw -> burnIn + (draw + 1.0) * chains.thin()))
                .toArray();
        double[][] traces = IntStream.range(0, Math.min(MOST_CHAINS, kept.length))
                .mapToObj(c -> DoubleStream.concat(
                                Arrays.stream(early[c]), Arrays.stream(picks).mapToDouble(draw -> kept[c][draw]))
                        .toArray())
                .toArray(double[][]::new);
        Panel panel = new Panel(title, Ruler.of("step", 0, steps[steps.length - 1]), Ruler.around(name, traces));
        for (int chain = 0; chain < traces.length; chain++) {
            panel.line("", steps, traces[chain], Panel.faint(Panel.colour(chain), 190), 0.6f);
        }
        return burnIn == 0 ? panel : panel.upright(title.isEmpty() ? "" : "end of burn-in", burnIn);
    }

    private static Panel correlation(double[] byLag, String title) {
        double least = Arrays.stream(byLag).filter(Double::isFinite).min().orElse(0);
        return new Panel(
                        title,
                        Ruler.of("lag, in draws", 0, byLag.length - 1),
                        Ruler.of("correlation", Math.min(0, least) - 0.05, 1.05))
                .level("", 0)
                .line("", IntStream.range(0, byLag.length).asDoubleStream().toArray(), byLag, Panel.BLUE, 1.8f);
    }

    private static Histogram histogram(Chains chains, String name) {
        double[] all =
                Stream.of(chains.draws(name)).flatMapToDouble(Arrays::stream).toArray();
        Histogram histogram = new Histogram(name, Curve.of(chains.plan().law(), name), all, all.length, DrawPlots.BINS);
        Arrays.stream(all).forEach(histogram::add);
        return histogram;
    }
}
