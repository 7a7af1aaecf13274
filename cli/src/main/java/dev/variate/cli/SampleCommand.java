package dev.variate.cli;

import dev.variate.Distribution;
import dev.variate.Plan;
import dev.variate.VariateException;
import dev.variate.montecarlo.Points;
import dev.variate.montecarlo.Technique;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code variate sample}. */
@Command(name = "sample", description = "Write draws from a law.")
final class SampleCommand extends LawAction {
    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            converter = Counts.NotNegative.class,
            description = "How many, such as 1e6. The default is ${DEFAULT-VALUE}.")
    long count = 10;

    @Option(
            names = "--skip",
            paramLabel = "K",
            converter = Counts.NotNegative.class,
            description = "Start at draw K of the run, without making those before it.")
    long skip;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv (the default; one draw a line) or f64 (little-endian doubles).")
    Format format = Format.CSV;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here and not to standard output.")
    @Nullable
    Path output;

    @Option(
            names = "--using",
            paramLabel = "NAME",
            description =
                    "Write a randomised point set, not independent draws: stratified, lhs, sobol, halton or lattice.")
    Technique technique = Technique.PLAIN;

    @Override
    int run() throws IOException {
        if (count > Long.MAX_VALUE - skip) {
            throw new VariateException("--skip plus -n must be below 2^63");
        }
        Distribution law = variate.distribution(lawText);
        format.requireExact(law);
        RunWriter run = new RunWriter(technique == Technique.PLAIN ? independent(law) : points(law), format, threads);
        announceSeed();
        Destination.write(output, console, out -> run.write(skip, count, out));
        return 0;
    }

    private Draws independent(Distribution law) {
        Plan plan = plan(law);
        if (plan.chains().isPresent()) {
            console.warn(
                    "these draws come from Markov chains, so they are dependent and may be wrong; variate mcmc checks them");
            plan.warnings().forEach(console::warn);
        }
        return Draws.of(plan, source);
    }

    private Draws points(Distribution law) {
        long size = Math.max(1, skip + count);
        return Draws.of(
                law,
                method == null
                        ? Points.of(variate, law, technique, size)
                        : Points.of(variate, law, method, technique, size),
                source);
    }
}
