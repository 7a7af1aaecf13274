package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The process's surroundings. Data goes to {@code out}, and everything else to {@code err}. */
record Console(OutputStream out, PrintWriter err, Map<String, String> environment) {
    void print(CharSequence text) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    void report(@Nullable String message) {
        err.println("variate: " + message);
    }

    void warn(String message) {
        report("warning: " + message);
    }
}
