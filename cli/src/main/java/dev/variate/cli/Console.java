package dev.variate.cli;

import dev.variate.data.Columns;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The process's surroundings. Data goes to {@code out}, and everything else to {@code err}. */
record Console(InputStream in, OutputStream out, PrintWriter err, Map<String, String> environment) {
    static final int IN = 0;
    static final int OUT = 1;
    static final int ERR = 2;

    /** Java cannot tell, so the launcher lists the descriptors that are terminals. */
    boolean isTerminal(int descriptor) {
        return environment.getOrDefault("VARIATE_TERMINALS", "").contains(Integer.toString(descriptor));
    }

    void print(CharSequence text) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    void aside(String text) {
        err.print(text);
        err.flush();
    }

    void report(@Nullable String message) {
        err.println("variate: " + message);
    }

    void warn(String message) {
        report("warning: " + message);
    }

    /** The file "-" is standard input. */
    Columns read(Path file) {
        return file.toString().equals("-") ? Columns.read(in, "standard input") : Columns.read(file);
    }
}
