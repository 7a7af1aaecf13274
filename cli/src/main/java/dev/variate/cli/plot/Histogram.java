package dev.variate.cli.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts in bins that suit a law and its draws. Whole numbers get bins of whole widths. */
final class Histogram {
    private static final int MOST_LABELS = 200;

    final Optional<Curve> law;
    final Ruler ruler;
    final double[] edges;
    final boolean whole;
    private final long[] counts;
    private final long total;

    Histogram(String name, Optional<Curve> law, double[] sample, long total, int mostBins) {
        this.law = law;
        this.total = total;
        whole = law.filter(Curve::whole).isPresent()
                || (law.flatMap(Curve::density).isEmpty()
                        && Arrays.stream(sample).allMatch(x -> x == Math.rint(x) && Math.abs(x) < 1e15));
        Ruler extent = Extent.of(
                name,
                Stream.concat(law.map(Curve::quantile).stream(), Stream.of(Extent.quantiles(sample)))
                        .toList(),
                !whole);
        int bins = (int) Math.min(mostBins, Math.max(8, 2.5 * Math.cbrt((double) total)));
        double step = whole ? 1 : grid(sample, extent);
        if (!labels().isEmpty()) {
            bins = Math.min(MOST_LABELS, labels().size());
            extent = Ruler.of(name, -0.5, bins - 0.5);
        } else if (!extent.log() && step > 0 && Math.max(-extent.from(), extent.to()) < 1e15 * step) {
            double least = Math.ceil(extent.from() / step - 1e-6);
            double values = Math.floor(extent.to() / step + 1e-6) - least + 1;
            double width = Math.ceil(values / (whole ? mostBins : bins));
            bins = (int) Math.ceil(values / width);
            extent = Ruler.of(name, (least - 0.5) * step, (least - 0.5 + bins * width) * step);
        }
        ruler = extent;
        edges = ruler.grid(bins);
        counts = new long[bins];
    }

    /** The power of ten that the values are multiples of, or 0. Bins that ignored it would hold unequal numbers of its points. */
    private static double grid(double[] sample, Ruler extent) {
        double span = extent.to() - extent.from();
        return IntStream.rangeClosed(0, 3)
                .mapToDouble(finer -> Math.pow(10, Math.floor(Math.log10(span / 2)) - finer))
                .filter(step -> Arrays.stream(sample)
                        .allMatch(x -> Math.abs(x / step) < 1e9 && Math.abs(x / step - Math.rint(x / step)) < 1e-6))
                .findFirst()
                .orElse(0);
    }

    List<String> labels() {
        return law.map(Curve::labels).orElse(List.of());
    }

    /** A bin holds its upper edge, as the CDF does, and the first holds both. */
    void add(double x) {
        if (x >= edges[0] && x <= edges[counts.length]) {
            int bin = Math.max(0, Math.min(counts.length - 1, (int) (ruler.share(x) * counts.length)));
            bin -= bin > 0 && x <= edges[bin] ? 1 : 0;
            counts[x > edges[bin + 1] ? bin + 1 : bin]++;
        }
    }

    double[] shares() {
        return Arrays.stream(counts)
                .mapToDouble(count -> (double) count / (double) total)
                .toArray();
    }

    /** The law's shares; empty if there is no law. */
    double[] expected() {
        double[] levels = law.stream()
                .flatMapToDouble(curve -> IntStream.range(0, edges.length)
                        .mapToDouble(i -> curve.cdf().applyAsDouble(i == 0 ? Math.nextDown(edges[0]) : edges[i])))
                .toArray();
        return IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .toArray();
    }

    double[] perUnit(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] / (edges[i + 1] - edges[i]))
                .toArray();
    }

    /** Words to add to a title if more than a trace is not shown. */
    String leftOut() {
        double share = 1 - (double) Arrays.stream(counts).sum() / (double) total;
        return share < 0.005 ? "" : " (" + Ruler.text(100 * share, 2) + "% lie outside)";
    }
}
