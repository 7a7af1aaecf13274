package dev.variate.cli.plot;

import dev.variate.ContinuousDistribution;
import dev.variate.ContinuousSampler;
import dev.variate.DiscreteDistribution;
import dev.variate.DiscreteSampler;
import dev.variate.Hat;
import dev.variate.MultivariateSampler;
import dev.variate.Plan;
import dev.variate.Sampler;
import dev.variate.UniformSource;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A rejection method's first candidates, and their picture. */
final class Candidates {
    private static final int MOST = 1500;

    /** Across, and then up: the height or the second coordinate. The rejected ones come first. */
    private final List<List<double[]>> points = List.of(new ArrayList<>(), new ArrayList<>());

    private final Plan plan;

    Candidates(Plan plan, UniformSource source) {
        this.plan = plan;
        Sampler sampler = plan.sampler(source.substream(0));
        boolean shown = sampler.watch((point, height, kept) -> {
            if (count() < MOST) {
                points.get(kept ? 1 : 0).add(new double[] {point[0], point.length > 1 ? point[1] : height});
            }
        });
        for (int draw = 0; shown && draw < MOST && count() < MOST; draw++) {
            if (sampler instanceof ContinuousSampler reals) {
                reals.next();
            } else if (sampler instanceof DiscreteSampler counts) {
                counts.next();
            } else {
                ((MultivariateSampler) sampler).next();
            }
        }
    }

    private int count() {
        return points.get(0).size() + points.get(1).size();
    }

    private double[] column(int kept, int axis) {
        return points.get(kept).stream().mapToDouble(point -> point[axis]).toArray();
    }

    private DoubleUnaryOperator quantiles(int axis) {
        return Extent.quantiles(DoubleStream.concat(Arrays.stream(column(0, axis)), Arrays.stream(column(1, axis)))
                .toArray());
    }

    Optional<Panel> panel(Sketch sketch, Hat hat) {
        String title = "Rejection by " + plan.method()
                + (count() == 0 ? "" : ": " + points.get(1).size() + " of " + count() + " candidates were kept");
        if (sketch.names.size() > 1) {
            return Optional.of(title)
                    .filter(any -> count() > 0)
                    .map(any -> dotted(new Panel(title, extent(sketch, 0), extent(sketch, 1))));
        }
        Histogram histogram = sketch.histograms.get(0);
        Ruler x = count() == 0 || histogram.ruler.log()
                ? histogram.ruler
                : extent(sketch, 0).widened(histogram.whole ? 0.04 : 0);
        DoubleUnaryOperator place = plan.law() instanceof DiscreteDistribution ? Math::rint : at -> at;
        DoubleUnaryOperator top = at -> hat.top(place.applyAsDouble(at));
        double[] tops =
                Arrays.stream(x.grid(200)).map(top).filter(Double::isFinite).toArray();
        double[] seen = histogram.perUnit(histogram.shares());
        double[] high = {
            count() == 0
                    ? Extent.quantiles(tops).applyAsDouble(0.99)
                    : quantiles(1).applyAsDouble(0.995),
            Extent.quantiles(tops).applyAsDouble(0.98)
        };
        Panel panel = dotted(
                new Panel(title, x, Panels.heights(histogram.whole ? "probability" : "density", x.log(), seen, high)));
        panel.curve("hat", top, Panel.INK);
        if (Arrays.stream(x.grid(200)).anyMatch(at -> hat.squeeze(place.applyAsDouble(at)) > 0)) {
            panel.curve("squeeze", at -> hat.squeeze(place.applyAsDouble(at)), Panel.GREEN);
        }
        if (plan.law() instanceof DiscreteDistribution counts) {
            panel.curve("mass", at -> counts.mass(Math.round(at)), Panel.RED);
        } else if (plan.law() instanceof ContinuousDistribution real) {
            panel.curve("density", real::density, Panel.RED);
        }
        return Optional.of(panel);
    }

    private Ruler extent(Sketch sketch, int axis) {
        return Extent.of(
                sketch.names.get(axis), List.of(quantiles(axis), Extent.quantiles(sketch.sample[axis])), false);
    }

    private Panel dotted(Panel panel) {
        return count() == 0
                ? panel
                : panel.points("rejected", column(0, 0), column(0, 1), Color.LIGHT_GRAY, 4)
                        .points("kept", column(1, 0), column(1, 1), Panel.faint(Panel.BLUE, 170), 4);
    }
}
