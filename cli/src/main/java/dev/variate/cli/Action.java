package dev.variate.cli;

import dev.variate.Variate;
import dev.variate.guice.VariateModule;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A subcommand. Picocli fills its options, then Guice its services, and then it runs. */
@SuppressWarnings("NullAway.Init")
abstract class Action {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Load the jars in this folder, as well as those in VARIATE_PLUGINS.")
    List<Path> plugins = new ArrayList<>();

    @Inject
    Variate variate;

    @Inject
    Console console;

    /** A command that draws nothing has no use for the seed. */
    VariateModule module(Variate installed) {
        return new VariateModule(installed, Variate.DEFAULT_SOURCE, 0);
    }

    /** What the user typed that is valid, but is likely to have been meant another way. */
    List<String> ambiguities() {
        return List.of();
    }

    /** Finds faults in the options before any work is done. */
    void prepare() throws IOException {}

    /** Returns the exit status. */
    abstract int run() throws IOException;
}
