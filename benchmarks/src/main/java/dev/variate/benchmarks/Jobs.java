package dev.variate.benchmarks;

import dev.variate.Preference;
import dev.variate.Variate;
import dev.variate.law.Laws;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.MarsagliaTsangWangDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.InverseDistFromDensity;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.randvar.RandomVariateGen;

/** The rows of the table. */
final class Jobs {
    static final String COMMONS = "Commons RNG";
    private static final String JDK = "JDK";
    private static final String SSJ = "SSJ";

    private Jobs() {}

    static List<Job> all() {
        return Stream.of(
                        continuous(),
                        List.of(boundedDensity()),
                        gammaFamily(),
                        discrete(),
                        VectorJobs.all(),
                        ChangingJobs.all(),
                        formulas(),
                        List.of(setUp()))
                .flatMap(List::stream)
                .toList();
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

    private static Job boundedDensity() {
        return Job.continuous("typed bounded density", "density(x^2*(1 - x), 0, 1)", Preference.FASTEST)
                .doubles(
                        SSJ,
                        () -> new RandomVariateGen(
                                        Peers.ssj(), new InverseDistFromDensity(new BetaDist(3, 2), 2.0 / 3, 1e-10, 5))
                                ::nextDouble);
    }

    private static List<Job> gammaFamily() {
        return List.of(
                Job.continuous("gamma(2.5)")
                        .doubles(
                                COMMONS,
                                () -> AhrensDieterMarsagliaTsangGammaSampler.of(Peers.commons(), 2.5, 1)::sample),
                Job.continuous("gamma(0.3)")
                        .doubles(
                                COMMONS,
                                () -> AhrensDieterMarsagliaTsangGammaSampler.of(Peers.commons(), 0.3, 1)::sample),
                Job.continuous("beta(3, 2)").doubles(COMMONS, () -> ChengBetaSampler.of(Peers.commons(), 3, 2)::sample),
                Job.continuous("student_t(5)").doubles(COMMONS, () -> TSampler.of(Peers.commons(), 5)::sample));
    }

    private static List<Job> discrete() {
        double[] weights = Peers.jdk().doubles(1000).toArray();
        return List.of(
                Job.discrete("poisson(10)")
                        .longs(
                                COMMONS + ", table",
                                () -> MarsagliaTsangWangDiscreteSampler.Poisson.of(Peers.commons(), 10)::sample),
                Job.discrete("poisson(2500)").longs(COMMONS, () -> PoissonSampler.of(Peers.commons(), 2500)::sample),
                Job.discrete("binomial(1000, 0.3)")
                        .longs(
                                COMMONS + ", table",
                                () -> MarsagliaTsangWangDiscreteSampler.Binomial.of(Peers.commons(), 1000, 0.3)
                                        ::sample),
                Job.discrete("1,000 weights", () -> Laws.categorical(weights))
                        .longs(
                                COMMONS + ", alias",
                                () -> AliasMethodDiscreteSampler.of(Peers.commons(), weights)::sample)
                        .longs(
                                COMMONS + ", table",
                                () -> MarsagliaTsangWangDiscreteSampler.Enumerated.of(Peers.commons(), weights)
                                        ::sample));
    }

    /** From the text to a plan, for a density that is new each time. */
    private static Job setUp() {
        return Job.named(Job.SET_UP + " of a typed density, in microseconds")
                .with(Job.OURS, () -> {
                    Variate variate = Variate.load();
                    return () -> variate.plan(variate.continuous("density(x^1.5*exp(-x), 0, inf)"));
                })
                .with(SSJ, () -> () -> new InverseDistFromDensity(new GammaDist(2.5), 1.5, 1e-10, 5));
    }

    private static List<Job> formulas() {
        return List.of(
                formula("x^1.5*exp(-x)", x -> Math.pow(x, 1.5) * Math.exp(-x)),
                formula("3/8*(1+x^2)", x -> 3.0 / 8 * (1 + x * x)));
    }

    private static Job formula(String text, DoubleUnaryOperator lambda) {
        return Job.named("formula " + text)
                .varying(Job.OURS, () -> Variate.load().formula(text))
                .varying("lambda", () -> lambda);
    }
}
