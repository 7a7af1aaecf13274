package dev.variate.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where draws go. */
final class Output {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the draws here and not to standard output.")
    @Nullable
    Path named;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "csv, tsv, jsonl, npy or f64 (little-endian doubles). The default follows the file's ending, or is csv.")
    @Nullable
    Format given;

    /** Empty for standard output. */
    Optional<Path> file() {
        return Optional.ofNullable(named).filter(file -> !file.toString().equals("-"));
    }

    Format format() {
        return given != null ? given : file().map(Format::of).orElse(Format.CSV);
    }

    /** Someone who asks for a picture does not want their screen filled with its numbers. */
    boolean isWanted(Pictures pictures, Console console) {
        return named != null || given != null || !pictures.areWanted() || !console.isTerminal(Console.OUT);
    }

    /** Progress would be mixed with draws that go to the same screen. */
    Progress progress(Console console) {
        return new Progress(console, file().isPresent() || !console.isTerminal(Console.OUT));
    }

    void write(Console console, Destination.Writer writer) throws IOException {
        if (file().isPresent()) {
            Destination.write(file().orElseThrow(), writer);
        } else {
            writer.writeTo(console.out());
        }
    }
}
