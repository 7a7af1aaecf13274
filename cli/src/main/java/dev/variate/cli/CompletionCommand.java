package dev.variate.cli;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code variate completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes subcommands and options in bash and zsh.",
        footer = {"", "Examples:", "  eval \"$(variate completion)\""})
@SuppressWarnings("NullAway.Init")
final class CompletionCommand extends Action {
    @CommandLine.Spec
    CommandLine.Model.CommandSpec command;

    @Override
    int run() throws IOException {
        console.print(picocli.AutoComplete.bash("variate", command.root().commandLine()));
        return 0;
    }
}
