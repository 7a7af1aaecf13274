package dev.variate.cli;

import dev.variate.Plan;
import dev.variate.VariateException;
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

    @Override
    int run() throws IOException {
        if (count > Long.MAX_VALUE - skip) {
            throw new VariateException("--skip plus -n must be below 2^63");
        }
        Plan plan = plan(variate.distribution(lawText));
        format.requireExact(plan.law());
        if (plan.chains().isPresent()) {
            console.warn(
                    "these draws come from Markov chains, so they are dependent and may be wrong; variate mcmc checks them");
            plan.warnings().forEach(console::warn);
        }
        announceSeed();
        RunWriter run = new RunWriter(plan, source, format, threads);
        if (output == null || output.toString().equals("-")) {
            run.write(skip, count, console.out());
        } else {
            Destination.write(output, out -> run.write(skip, count, out));
        }
        return 0;
    }
}
