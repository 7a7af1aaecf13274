package dev.variate.montecarlo;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.KthSelector;

/** The highest and the lowest few values of a column, whatever the order in which they come. */
final class Outliers {
    private static final int MOST = 1024;

    private final Side high;
    private final Side low;

    /** For so many values in all. */
    Outliers(long planned) {
        int kept = 1 + wanted(planned);
        high = new Side(kept, Double.NEGATIVE_INFINITY);
        low = new Side(kept, Double.NEGATIVE_INFINITY);
    }

    private Outliers(Side high, Side low) {
        this.high = high;
        this.low = low;
    }

    private static int wanted(long count) {
        return (int) Math.min(MOST, Math.sqrt((double) count));
    }

    /** An empty one that passes over what this one would. */
    Outliers branch() {
        return new Outliers(new Side(high.kept, high.floor), new Side(low.kept, low.floor));
    }

    void add(double[] values, int count) {
        double above = high.floor;
        double below = -low.floor;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (value > above || value < below) {
                high.add(value);
                low.add(-value);
                above = high.floor;
                below = -low.floor;
            }
        }
    }

    void add(Outliers other) {
        Arrays.stream(other.high.values, 0, other.high.size).forEach(high::add);
        Arrays.stream(other.low.values, 0, other.low.size).forEach(low::add);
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
