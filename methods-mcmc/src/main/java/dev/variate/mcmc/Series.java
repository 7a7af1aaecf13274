package dev.variate.mcmc;

import dev.variate.ContinuousDistribution;
import dev.variate.law.Laws;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The statistics of several series of one length. */
final class Series {
    private Series() {}

    static double[][] mapped(double[][] series, DoubleUnaryOperator map) {
        return Stream.of(series)
                .map(one -> Arrays.stream(one).map(map).toArray())
                .toArray(double[][]::new);
    }

    static double[] sorted(double[][] series) {
        double[] all = Stream.of(series).flatMapToDouble(Arrays::stream).toArray();
        Arrays.sort(all);
        return all;
    }

    static double quantile(double[] sorted, double p) {
        double place = p * (sorted.length - 1);
        int below = (int) place;
        double share = place - below;
        return share == 0 || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : (1 - share) * sorted[below] + share * sorted[below + 1];
    }

    /** Each as two halves, so that a trend shows as a disagreement. */
    static double[][] split(double[][] series) {
        return Stream.of(series)
                .flatMap(one -> Stream.of(
                        Arrays.copyOf(one, one.length / 2),
                        Arrays.copyOfRange(one, one.length - one.length / 2, one.length)))
                .toArray(double[][]::new);
    }

    /** Each value as the normal quantile of its rank among all. Ties share their mean rank. */
    static double[][] normalScores(double[][] series) {
        double[] sorted = sorted(series);
        ContinuousDistribution normal = Laws.normal(0, 1);
        return mapped(series, x -> {
            double rank = (countUpTo(sorted, Math.nextDown(x)) + 1.0 + countUpTo(sorted, x)) / 2;
            return normal.quantile((rank - 0.375) / (sorted.length + 0.25));
        });
    }

    static int countUpTo(double[] sorted, double x) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            low = sorted[middle] <= x ? middle + 1 : low;
            high = sorted[middle] <= x ? high : middle;
        }
        return low;
    }

    private static double within(double[][] series) {
        return Stream.of(series).mapToDouble(StatUtils::variance).average().orElseThrow();
    }

    /** An estimate of the variance that is too high while the series disagree. */
    private static double pooled(double[][] series) {
        return within(series) * (series[0].length - 1) / series[0].length
                + StatUtils.variance(
                        Stream.of(series).mapToDouble(StatUtils::mean).toArray());
    }

    static double rHat(double[][] series) {
        return Math.sqrt(pooled(series) / within(series));
    }

    /** For the share of values up to an edge; NaN if that is none or all. */
    static double effectiveSizeBelow(double[][] series, double edge) {
        return effectiveSize(split(mapped(series, x -> x <= edge ? 1 : 0)));
    }

    /** Sums the autocorrelations in pairs while those are positive, and lets none exceed the one before (Geyer, 1992). */
    static double effectiveSize(double[][] series) {
        int length = series[0].length;
        double within = within(series);
        double pooled = pooled(series);
        if (!(pooled > 0)) {
            return Double.NaN;
        }
        double[] covariances = autocovariances(series);
        IntToDoubleFunction correlation = lag -> lag == 0 ? 1 : 1 - (within - covariances[lag]) / pooled;
        double time = -1;
        double least = Double.POSITIVE_INFINITY;
        int lag = 0;
        for (;
                lag < Math.max(1, length - 5)
                        && correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1) > 0;
                lag += 2) {
            least = Math.min(least, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
            time += 2 * least;
        }
        time += Math.max(0, correlation.applyAsDouble(lag));
        double total = (double) series.length * length;
        return total / Math.max(time, 1 / Math.log10(total));
    }

    /** Their mean over the series, by way of the spectrum. The padding keeps the ends from meeting. */
    static double[] autocovariances(double[][] series) {
        int length = series[0].length;
        int padded = 2 * Integer.highestOneBit(2 * length - 1);
        double[][] power = new double[2][padded];
        double[][] wave = new double[2][padded];
        for (double[] one : series) {
            double mean = StatUtils.mean(one);
            Arrays.setAll(wave[0], i -> i < length ? one[i] - mean : 0);
            Arrays.fill(wave[1], 0);
            FastFourierTransformer.transformInPlace(wave, DftNormalization.STANDARD, TransformType.FORWARD);
            Arrays.setAll(
                    power[0],
                    i -> power[0][i] + (wave[0][i] * wave[0][i] + wave[1][i] * wave[1][i]) / length / series.length);
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
