package dev.variate.montecarlo;

import dev.variate.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.KthSelector;

/**
 * The highest and the lowest few values of a column. In a long run, blocks are first folded into their extremes row by row,
 * which is several times as fast and hides about one in a hundred of the values sought.
 */
final class Outliers {
    private static final int MOST = 1024;
    private static final int FOLDED_BLOCKS = 16;

    private final Side high;
    private final Side low;
    private final double[] highest;
    private final double[] lowest;
    private int folded;

    /** For so many values in all. */
    Outliers(long planned) {
        this(1 + wanted(planned), Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, false);
    }

    private Outliers(int kept, double highFloor, double lowFloor, boolean folding) {
        high = new Side(kept, highFloor);
        low = new Side(kept, lowFloor);
        highest = new double[folding ? Kernel.BLOCK : 0];
        lowest = highest.clone();
    }

    private static int wanted(long count) {
        return (int) Math.min(MOST, Math.sqrt((double) count));
    }

    /** An empty one, for a part of a run of this length, that passes over what this one would. */
    Outliers branch(long run) {
        return new Outliers(high.kept, high.floor, low.floor, wanted(run) >= MOST - MOST / 16);
    }

    void add(double[] values, int count) {
        if (count != highest.length) {
            scan(values, values, count);
            return;
        }
        if (folded++ == 0) {
            System.arraycopy(values, 0, highest, 0, count);
            System.arraycopy(values, 0, lowest, 0, count);
        }
        for (int i = 0; i < highest.length; i++) {
            highest[i] = Math.max(highest[i], values[i]);
        }
        for (int i = 0; i < lowest.length; i++) {
            lowest[i] = Math.min(lowest[i], values[i]);
        }
        if (folded == FOLDED_BLOCKS) {
            unfold();
        }
    }

    private void unfold() {
        scan(highest, lowest, folded == 0 ? 0 : highest.length);
        folded = 0;
    }

    private void scan(double[] highs, double[] lows, int count) {
        for (int i = 0; i < count; i++) {
            high.add(highs[i]);
            low.add(-lows[i]);
        }
    }

    void add(Outliers other) {
        other.unfold();
        Arrays.stream(other.high.values, 0, other.high.size).forEach(high::add);
        Arrays.stream(other.low.values, 0, other.low.size).forEach(low::add);
    }

    void write(DoubleConsumer out) {
        unfold();
        for (Side side : List.of(high, low)) {
            out.accept(Math.min(side.size, side.kept));
            side.top().forEachOrdered(out);
        }
    }

    /** Adds what {@link #write} wrote. */
    void read(PrimitiveIterator.OfDouble in) {
        for (Side side : List.of(high, low)) {
            for (int left = (int) in.nextDouble(); left > 0; left--) {
                side.add(in.nextDouble());
            }
        }
    }

    /** The greatest distances from the mean, in falling order: about the root of the count of them. */
    double[] distances(double mean, long count) {
        int wanted = 1 + wanted(count);
        return DoubleStream.concat(high.top().map(x -> mean - x), low.top().map(x -> -mean - x))
                .sorted()
                .limit(wanted)
                .map(x -> -x)
                .toArray();
    }

    /** Whether the highest or the lowest value came twice, as it does where a function is flat beside a jump. */
    boolean hasTies() {
        return Stream.of(high, low)
                .anyMatch(side -> side.top()
                                .skip(Math.min(side.size, side.kept) - 2L)
                                .distinct()
                                .count()
                        == 1);
    }

    private static final class Side {
        private static final KthSelector SELECTOR = new KthSelector();

        private final int kept;
        private double[] values = new double[8];
        private int size;

        /** As many values as are kept are known to be this high. */
        private double floor;

        Side(int kept, double floor) {
            this.kept = kept;
            this.floor = floor;
        }

        void add(double value) {
            if (value > floor) {
                values = size < values.length ? values : Arrays.copyOf(values, Math.min(4 * size, 2 * kept));
                values[size++] = value;
                if (size == values.length && size >= 2 * kept) {
                    floor = SELECTOR.select(values, null, size - kept);
                    System.arraycopy(values, size - kept, values, 0, kept);
                    size = kept;
                }
            }
        }

        DoubleStream top() {
            return Arrays.stream(values, 0, size).sorted().skip(Math.max(0, size - kept));
        }
    }
}
