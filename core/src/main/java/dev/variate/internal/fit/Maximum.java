package dev.variate.internal.fit;

import dev.variate.Distribution;
import dev.variate.error.VariateException;
import dev.variate.internal.syntax.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The parameters of greatest likelihood, and how sure they are. */
public final class Maximum {
    private static final int NEWTON_STEPS = 8;

    public final double[] parameters;

    /** NaN where there is none. */
    public final double[] errors;

    public final double logLikelihood;
    public final List<String> warnings = new ArrayList<>();

    /** The law with a parameter moved a little each way, for each that is not at an edge. */
    public final List<List<Distribution>> neighbours = new ArrayList<>();

    /** Whether a factor of a typed function was set so that it integrates to 1. */
    public final boolean normalised;

    public Maximum(Template template, double[] sorted, Map<String, Double> start) {
        Likelihood rough = Likelihood.of(template, sorted, true);
        double[] top = search(rough, sorted, start);
        Optional<double[]> scaled =
                Optional.of(top).filter(any -> template.hasFormula()).flatMap(point -> normalise(rough, point));
        normalised = scaled.isPresent();
        Likelihood exact = Likelihood.of(template, sorted, false);
        Likelihood aim = exact.normalising(normalised);
        Curvature curvature = new Curvature(rough.normalising(normalised), scaled.orElse(top));
        double[] point = polish(aim, curvature, scaled.orElse(top));
        logLikelihood = exact.at(point);
        if (!Double.isFinite(logLikelihood)) {
            throw new VariateException("fit: " + exact.firstFault());
        }
        errors = errors(exact, curvature, point);
        parameters = tidy(exact, curvature, point, sorted);
        for (int axis : curvature.inner) {
            neighbours.add(DoubleStream.of(0.01, -0.01)
                    .mapToObj(share -> exact.law(Likelihood.moved(point, axis, share * curvature.widths[axis])))
                    .toList());
        }
    }

    private double[] search(Likelihood likelihood, double[] sorted, Map<String, Double> start) {
        int size = likelihood.template.names().size();
        List<Ascent> ascents = new Guesses(likelihood, sorted, start).best(size);
        if (ascents.isEmpty()) {
            throw new VariateException(
                    "fit: no parameters that were tried can give the data. If there are some, give them as the start."
                            + " The first try failed thus: " + likelihood.firstFault());
        }
        List<Ascent> unsettled =
                ascents.stream().filter(ascent -> !ascent.climb()).toList();
        Ascent best = Collections.max(
                ascents,
                Comparator.comparing((Ascent ascent) ->
                                likelihood.spike(ascent.point()).isEmpty())
                        .thenComparingDouble(Ascent::height));
        likelihood.pole.ifPresent(x -> {
            throw new VariateException("fit: the likelihood has no maximum, since the density at the value "
                    + NumberText.of(x) + " can be infinite; leave such values out, or give them their lost digits");
        });
        likelihood.spike(best.point()).ifPresent(x -> {
            throw new VariateException("fit: the likelihood has no maximum, since the law can shrink onto the value "
                    + NumberText.of(x) + "; leave it out, fix a scale, or give a start");
        });
        if (unsettled.contains(best)) {
            warnings.add("the search ended while the likelihood was still rising, so it may have no maximum");
        }
        return best.point();
    }

    /** The same law from a function that integrates to 1, if its unknowns can scale it. */
    private static Optional<double[]> normalise(Likelihood likelihood, double[] top) {
        double height = likelihood.at(top);
        double excess = likelihood.law(top).logNormaliser();
        Ascent ascent = new Ascent(likelihood.normalising(true), top);
        // Most often one unknown is a factor or a term, and only a sum such as a + b*x needs the search.
        for (int axis = 0; axis < top.length; axis++) {
            for (double by : new double[] {top[axis] * Math.expm1(-excess), top[axis] * Math.expm1(excess), -excess}) {
                ascent.tryPoint(Likelihood.moved(top, axis, by));
            }
        }
        ascent.tryPoint(MathArrays.scale(Math.exp(-excess), top));
        if (!(height - ascent.height() < 1e-6)) {
            ascent.climb();
        }
        if (!(height - ascent.height() < 1e-3)) {
            return Optional.empty();
        }
        // If scaling is free, only the penalty holds the integral, and then its variance is the penalty's.
        double[] slopes = new Curvature(likelihood.normalising(true), ascent.point())
                .slopes(point -> likelihood.law(point).logNormaliser(), ascent.point());
        return Optional.of(ascent.point())
                .filter(any -> likelihood.count * Math.pow(MathArrays.safeNorm(slopes), 2) > 0.9);
    }

    /** Newton's steps on all the values. */
    private static double[] polish(Likelihood likelihood, Curvature curvature, double[] start) {
        Ascent ascent = new Ascent(likelihood, start);
        double before = Double.NEGATIVE_INFINITY;
        for (int step = 0; curvature.isPeak && step < NEWTON_STEPS && ascent.height() > before + 1e-8; step++) {
            before = ascent.height();
            double[] from = ascent.point();
            double[] slopes = curvature.slopes(likelihood::at, from);
            for (double share = 1;
                    share > 0.1
                            && ascent.height() == before
                            && Arrays.stream(slopes).allMatch(Double::isFinite);
                    share /= 2) {
                ascent.tryPoint(curvature.moved(from, MathArrays.scale(share, slopes)));
            }
        }
        return ascent.point();
    }

    private double[] errors(Likelihood likelihood, Curvature curvature, double[] point) {
        List<String> names = likelihood.template.names();
        double[] found = new double[point.length];
        Arrays.fill(found, Double.NaN);
        if (!curvature.isPeak) {
            warnings.add("the data cannot tell some of the parameters apart, so they have no standard errors");
        }
        double[] held = normalised ? curvature.slopes(at -> likelihood.law(at).logNormaliser(), point) : new double[0];
        for (int axis = 0; axis < point.length; axis++) {
            int index = axis;
            if (!curvature.inner.contains(axis)) {
                warnings.add(names.get(axis)
                        + (curvature.widths[axis] == 0
                                ? " is at an edge of what the law or the data allow"
                                : " is not pinned down by the data")
                        + ", so it has no standard error");
            } else if (curvature.isPeak) {
                double[] slopes = curvature.slopes(at -> likelihood.parameters(at)[index], point);
                double error = MathArrays.safeNorm(slopes);
                double explained = normalised ? MathArrays.cosAngle(slopes, held) : 0;
                found[axis] = error * Math.sqrt(Math.max(0, 1 - explained * explained));
            }
        }
        return found;
    }

    /** With the digits that matter. One that stands at the least or the greatest value, or at 0 or 1, is put there. */
    private double[] tidy(Likelihood likelihood, Curvature curvature, double[] point, double[] sorted) {
        double[] values = likelihood.parameters(point);
        for (int axis = 0; axis < values.length; axis++) {
            double value = values[axis];
            double width = curvature.widths[axis] * (likelihood.template.isPositive(axis) ? value : 1);
            int digits = (int) Math.max(6, Math.min(17, 4 + Math.log10(Math.abs(value) / width)));
            double[] shorter = DoubleStream.concat(
                            DoubleStream.of(sorted[0], sorted[sorted.length - 1], 0, 1)
                                    .filter(any -> width == 0),
                            IntStream.of(width == 0 ? 8 : digits, 12)
                                    .mapToDouble(kept -> new BigDecimal(value)
                                            .round(new MathContext(kept))
                                            .doubleValue()))
                    .toArray();
            for (double candidate : shorter) {
                values[axis] = candidate;
                if (likelihood.of(values) > logLikelihood - 1e-4) {
                    break;
                }
                values[axis] = value;
            }
        }
        return values;
    }
}
