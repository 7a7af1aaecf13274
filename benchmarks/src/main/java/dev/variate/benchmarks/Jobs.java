package dev.variate.benchmarks;

import dev.variate.Preference;
import dev.variate.Variate;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.InverseDistFromDensity;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.randvar.RandomVariateGen;

/** The rows of the table. */
final class Jobs {
    private static final String COMMONS = "Commons RNG";
    private static final String JDK = "JDK";
    private static final String SSJ = "SSJ";

    private Jobs() {}

    static List<Job> all() {
        return Stream.of(continuous(), formulas()).flatMap(List::stream).toList();
    }

    private static List<Job> continuous() {
        return List.of(
                Job.continuous("uniform")
                        .doubles(JDK, () -> Peers.jdk()::nextDouble)
                        .doubles(COMMONS, () -> Peers.commons()::nextDouble),
                Job.continuous("normal")
                        .doubles(JDK, () -> Peers.jdk()::nextGaussian)
                        .doubles(COMMONS, () -> ZigguratSampler.NormalizedGaussian.of(Peers.commons())::sample),
                Job.continuous("exponential")
                        .doubles(JDK, () -> Peers.jdk()::nextExponential)
                        .doubles(COMMONS, () -> ZigguratSampler.Exponential.of(Peers.commons())::sample),
                Job.continuous("normal by inversion", "normal", Preference.MONOTONE)
                        .doubles(SSJ, () -> new RandomVariateGen(Peers.ssj(), new NormalDist())::nextDouble),
                Job.continuous("typed density", "density(x^1.5*exp(-x), 0, inf)", Preference.FASTEST)
                        .doubles(
                                SSJ,
                                () -> new RandomVariateGen(
                                                Peers.ssj(),
                                                new InverseDistFromDensity(new GammaDist(2.5), 1.5, 1e-10, 5))
                                        ::nextDouble));
    }

    private static List<Job> formulas() {
        return List.of(
                formula("x^1.5*exp(-x)", x -> Math.pow(x, 1.5) * Math.exp(-x)),
                formula("3/8*(1+x^2)", x -> 3.0 / 8 * (1 + x * x)));
    }

    private static Job formula(String text, DoubleUnaryOperator lambda) {
        return Job.named("formula " + text)
                .with(Job.OURS, () -> evaluating(Variate.load().formula(text)))
                .with("lambda", () -> evaluating(lambda));
    }

    private static Runnable evaluating(DoubleUnaryOperator f) {
        double[] points = Peers.jdk().doubles(Job.SIZE, 0, 10).toArray();
        double[] out = new double[Job.SIZE];
        return () -> {
            for (int i = 0; i < Job.SIZE; i++) {
                out[i] = f.applyAsDouble(points[i]);
            }
        };
    }
}
