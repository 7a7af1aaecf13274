package dev.variate.cli;

import dev.variate.UniformSource;
import dev.variate.Variate;
import dev.variate.guice.VariateModule;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subcommand that may draw. The shared options are accepted by all, so that a command line can be reused. */
@SuppressWarnings("NullAway.Init")
abstract class SeededAction extends Action {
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

    final int threads() {
        return (int) Math.min(threads, Integer.MAX_VALUE);
    }
}
