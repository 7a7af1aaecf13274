package dev.variate.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One chart with two numeric axes. Only the layers that have a name are in its legend. */
final class Panel implements Figure.Tile {
    /** Okabe and Ito's colours, which stay apart for the colour-blind. */
    static final Color BLUE = new Color(0x0072B2);

    static final Color RED = new Color(0xD55E00);
    static final Color GREEN = new Color(0x009E73);
    static final Color SKY = new Color(0xA6D3EE);
    static final Color INK = new Color(0x333333);
    private static final List<Color> CYCLE =
            List.of(BLUE, new Color(0xE69F00), GREEN, new Color(0xCC79A7), new Color(0x56B4E9), RED);
    static final int CURVE_STEPS = 600;
    private static final int LONGEST_NAME = 48;

    /** The most pixels that the bars behind all stems may take together. */
    private static final float STEM_BARS_WIDTH = 240;

    private final XYChart chart = new XYChart(1, 1);
    private final Ruler x;
    private final Ruler y;

    Panel(String title, Ruler x, Ruler y) {
        this.x = x;
        this.y = y;
        chart.setTitle(title);
        chart.setXAxisTitle(Figure.shortened(x.title(), LONGEST_NAME));
        chart.setYAxisTitle(Figure.shortened(y.title(), LONGEST_NAME));
        AxesChartStyler style = styled(chart.getStyler());
        style.setChartTitleVisible(!title.isEmpty()).setLegendVisible(false);
        style.setXAxisMin(x.placed(x.from())[0]).setXAxisMax(x.placed(x.to())[0]);
        style.setYAxisMin(y.placed(y.from())[0]).setYAxisMax(y.placed(y.to())[0]);
        style.setXAxisLogarithmic(x.log()).setYAxisLogarithmic(y.log());
        style.setXAxisLogarithmicDecadeOnly(x.to() > 30 * x.from())
                .setYAxisLogarithmicDecadeOnly(y.to() > 100 * y.from());
        // With a function for its labels, XChart would tick a logarithmic axis as if it were linear.
        style.setxAxisTickLabelsFormattingFunction(x.log() ? null : Ruler::tick)
                .setyAxisTickLabelsFormattingFunction(y.log() ? null : Ruler::tick);
        style.setPlotContentSize(0.999);
        // XChart puts its ticks on the data if that is evenly spaced. This line, outside the picture, sees that it
        // never is.
        line(
                "",
                new double[] {x.at(-0.5), x.at(-0.6), x.at(-0.9)},
                new double[] {y.at(-0.5), y.at(-0.6), y.at(-0.9)},
                Color.WHITE,
                0);
    }

    static AxesChartStyler styled(AxesChartStyler style) {
        Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
        style.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(plain.deriveFont(13f))
                .setChartFontColor(INK)
                .setChartPadding(8)
                .setLegendFont(plain)
                .setLegendPadding(9)
                .setLegendSeriesLineLength(12)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(Styler.LegendLayout.Horizontal)
                .setPlotBorderColor(Color.LIGHT_GRAY);
        return style.setAxisTitleFont(plain.deriveFont(12f))
                .setAxisTickLabelsFont(plain)
                .setAxisTitlePadding(6)
                .setAxisTicksLineVisible(false)
                .setPlotMargin(0)
                .setPlotGridLinesColor(new Color(0xEEEEEE))
                .setPlotGridLinesStroke(new BasicStroke(1));
    }

    static Color colour(int index) {
        return CYCLE.get(index % CYCLE.size());
    }

    static Color faint(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }

    private XYSeries layer(String name, double[] xs, double[] ys, Color colour) {
        return layer(name, xs, ys, y, colour);
    }

    private XYSeries layer(String name, double[] xs, double[] ys, Ruler scale, Color colour) {
        XYSeries series = chart.addSeries(
                name.isEmpty() ? "#" + chart.getSeriesMap().size() : name,
                xs.length == 0 ? x.placed(Double.NEGATIVE_INFINITY) : x.placed(xs),
                xs.length == 0 ? scale.placed(Double.NEGATIVE_INFINITY) : scale.placed(ys));
        series.setMarker(SeriesMarkers.NONE)
                .setMarkerColor(colour)
                .setLineColor(colour)
                .setFillColor(colour);
        series.setShowInLegend(!name.isEmpty());
        if (!name.isEmpty()) {
            chart.getStyler().setLegendVisible(true);
        }
        return series;
    }

    Panel line(String name, double[] xs, double[] ys, Color colour, float width) {
        // XChart strokes each step alone. Steps shorter than a pixel look faded unless their ends overlap.
        int ends = colour.getAlpha() == 255 ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT;
        layer(name, xs, ys, colour).setLineStyle(new BasicStroke(width, ends, BasicStroke.JOIN_ROUND));
        return this;
    }

    Panel curve(String name, DoubleUnaryOperator f, Color colour) {
        double[] xs = x.grid(CURVE_STEPS);
        return line(name, xs, Arrays.stream(xs).map(f).toArray(), colour, 2);
    }

    Panel dashes(String name, double[] xs, double[] ys) {
        layer(name, xs, ys, INK)
                .setLineStyle(
                        new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
        return this;
    }

    Panel upright(String name, double at) {
        return dashes(name, new double[] {at, at}, new double[] {y.from(), y.to()});
    }

    Panel level(String name, double at) {
        return dashes(name, new double[] {x.from(), x.to()}, new double[] {at, at});
    }

    Panel points(String name, double[] xs, double[] ys, Color colour, int size) {
        layer(name, xs, ys, colour)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.CIRCLE);
        chart.getStyler().setMarkerSize(size);
        return this;
    }

    /** Fills the shape with these corners. */
    Panel polygon(String name, double[] xs, double[] ys) {
        layer(name, xs, ys, SKY)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                .setLineStyle(new BasicStroke(0.2f));
        return this;
    }

    /** A bar between each two edges, less a share of its width on each side. */
    Panel bars(String name, double[] edges, double[] heights, double gap) {
        double[] xs = new double[4 * heights.length];
        double[] ys = new double[xs.length];
        Arrays.setAll(xs, i -> edges[i / 4] + (edges[i / 4 + 1] - edges[i / 4]) * (i % 4 < 2 ? gap : 1 - gap));
        Arrays.setAll(ys, i -> i % 4 == 0 || i % 4 == 3 ? y.from() : Math.max(y.from(), heights[i / 4]));
        return polygon(name, xs, ys);
    }

    /**
     * A stem with a dot for each atom, over a bar for its share of the draws if there are any.
     *
     * @param scale this panel's own y axis, or another, which is put on the right
     */
    Panel stems(String name, Ruler scale, double[] places, double[] probabilities, double[] shares) {
        boolean alone = scale.equals(y);
        float width = Math.min(alone ? 16 : 9, STEM_BARS_WIDTH / places.length);
        List<XYSeries> layers = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            double[] xs = {places[i], places[i]};
            if (shares.length > 0) {
                String label = alone && i == 0 && !name.isEmpty() ? "draws" : "";
                layers.add(layer(label, xs, new double[] {0, shares[i]}, scale, alone ? SKY : faint(BLUE, 130)));
                layers.get(layers.size() - 1)
                        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
            }
            layers.add(layer("", xs, new double[] {0, probabilities[i]}, scale, RED));
            layers.get(layers.size() - 1).setLineStyle(new BasicStroke(1.4f));
        }
        XYSeries dots = layer(name, places, probabilities, scale, RED);
        dots.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter).setMarker(SeriesMarkers.CIRCLE);
        layers.add(dots);
        chart.getStyler().setMarkerSize(7);
        if (!alone) {
            layers.forEach(series -> series.setYAxisGroup(1));
            chart.setYAxisGroupTitle(1, scale.title());
            chart.getStyler().setYAxisGroupPosition(1, Styler.YAxisPosition.Right);
            chart.getStyler().setYAxisMin(1, 0.0).setYAxisMax(1, scale.placed(scale.to())[0]);
        }
        return this;
    }

    /** Keeps each height until the next x. */
    Panel steps(String name, double[] xs, double[] ys, Color colour) {
        return line(
                name,
                IntStream.range(0, 2 * ys.length)
                        .mapToDouble(i -> xs[(i + 1) / 2])
                        .toArray(),
                IntStream.range(0, 2 * ys.length).mapToDouble(i -> ys[i / 2]).toArray(),
                colour,
                1.4f);
    }

    @Override
    public void paint(Graphics2D canvas, int width, int height) {
        chart.getStyler().setXAxisTickMarkSpacingHint(width < 300 ? 44 : 64).setYAxisTickMarkSpacingHint(34);
        chart.paint(canvas, width, height);
    }
}
