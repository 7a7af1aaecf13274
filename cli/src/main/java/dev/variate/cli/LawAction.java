package dev.variate.cli;

import dev.variate.Distribution;
import dev.variate.Plan;
import dev.variate.Preference;
import dev.variate.UniformSource;
import dev.variate.Variate;
import dev.variate.VariateException;
import dev.variate.guice.VariateModule;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A subcommand about one law. The shared options are accepted by all, so that a command line can be reused. */
@SuppressWarnings("NullAway.Init")
abstract class LawAction extends Action {
    @CommandLine.Parameters(
            index = "0",
            paramLabel = "LAW",
            description = "A law in quotes, such as 'normal(0, 1)'. See: variate list laws")
    String lawText;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "A method or a recipe. By default one is chosen for the law.")
    @Nullable
    String method;

    @Option(names = "--monotone", description = "Draw by inversion, so that each value rises with its uniform.")
    boolean monotone;

    @Option(
            names = "--seed",
            paramLabel = "SEED",
            converter = Counts.Seed.class,
            description = "Any 64-bit whole number. With none, one is drawn and printed.")
    @Nullable
    Long givenSeed;

    @Option(names = "--source", paramLabel = "NAME", description = "The generator. The default is ${DEFAULT-VALUE}.")
    String sourceName = Variate.DEFAULT_SOURCE;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Counts.Positive.class,
            description = "The most threads to use. The values do not depend on it.")
    long threads = Runtime.getRuntime().availableProcessors();

    @Inject
    UniformSource source;

    private long seed;

    @Override
    final VariateModule module(Variate installed) {
        seed = givenSeed == null ? new SecureRandom().nextLong() >>> 11 : givenSeed;
        return new VariateModule(installed, sourceName, seed);
    }

    /** Tells the user of a seed that was drawn for them. */
    final long announceSeed() {
        if (givenSeed == null) {
            console.err().println("seed: " + seed);
        }
        return seed;
    }

    final Plan plan(Distribution law) {
        if (method == null) {
            return variate.plan(law, monotone ? Preference.MONOTONE : Preference.FASTEST);
        }
        Plan plan = variate.plan(law, method);
        if (monotone && !plan.isMonotone()) {
            throw new VariateException(plan.method() + " is not monotone; drop --monotone or --method");
        }
        return plan;
    }
}
