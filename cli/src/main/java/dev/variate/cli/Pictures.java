package dev.variate.cli;

import dev.variate.cli.plot.Figure;
import dev.variate.error.VariateException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for pictures. */
final class Pictures {
    @Option(names = "--plot", paramLabel = "FILE", description = "Draw pictures in a .png or .svg file.")
    @Nullable
    Path plot;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write the pictures and the summary as one .html file.")
    @Nullable
    Path report;

    boolean areWanted() {
        return plot != null || report != null;
    }

    /** The files that will be written. */
    List<Path> files() {
        if (plot != null && !ends(plot, "png|svg")) {
            throw new VariateException("--plot writes a .png or .svg file, but the name is " + plot);
        }
        if (report != null && !ends(report, "html?")) {
            throw new VariateException("--report writes an .html file, but the name is " + report);
        }
        return Stream.of(plot, report).filter(Objects::nonNull).toList();
    }

    private static boolean ends(Path file, String endings) {
        return file.toString().matches("(?is).*\\.(" + endings + ")");
    }

    /** Neither the figure nor the summary is made unless it is wanted. */
    void write(Supplier<Figure> drawing, Supplier<String> summary) throws IOException {
        if (!areWanted()) {
            return;
        }
        Figure figure = drawing.get();
        if (plot != null) {
            byte[] picture = ends(plot, "svg") ? figure.svg() : figure.png();
            Destination.write(plot, out -> out.write(picture));
        }
        if (report != null) {
            byte[] page = figure.html(summary.get());
            Destination.write(report, out -> out.write(page));
        }
    }
}
