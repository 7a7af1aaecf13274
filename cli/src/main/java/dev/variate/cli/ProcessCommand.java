package dev.variate.cli;

import dev.variate.Distribution;
import dev.variate.MultivariatePlan;
import dev.variate.RandomProcess;
import dev.variate.VariateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code variate process}. */
@Command(
        name = "process",
        description = "Write a process's arrival times, or its paths, as rows of replication, time and value.",
        footer = {
            "",
            "Examples:",
            "  variate process 'poisson_process(3 + 2*sin(t), horizon=24)' -n 5",
            "  variate process 'geometric_brownian(0.05, 0.2, start=100, steps=252)'",
            "  variate process 'brownian(steps=64)' --method bridge -n 10"
        })
final class ProcessCommand extends LawAction {
    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            converter = Counts.NotNegative.class,
            description = "How many replications. The default is ${DEFAULT-VALUE}.")
    long count = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here and not to standard output.")
    @Nullable
    Path output;

    @Override
    int run() throws IOException {
        // Here poisson and gamma can only mean the processes.
        Distribution law = variate.distribution(lawText.replaceFirst("(?i)^\\s*(poisson|gamma)\\b", "$1_process"));
        if (!(law instanceof RandomProcess process)) {
            throw new VariateException(
                    law.spec().name() + " is not a process; those are brownian, geometric_brownian, ornstein_uhlenbeck,"
                            + " cox_ingersoll_ross, gamma_process, variance_gamma, poisson_process and compound_poisson");
        }
        Replications rows = new Replications(process, (MultivariatePlan) plan(process), source, count);
        announceSeed();
        Destination.write(output, console, out -> {
            CsvRows csv = new CsvRows(rows.names(), out);
            try {
                rows.forEach(csv);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            csv.flush();
        });
        return 0;
    }
}
