package dev.variate.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;

/** Tells a reader that has all it wants, such as {@code head}, from a write that failed. */
final class ClosedPipe {
    private static final String IN_ENGLISH = "Broken pipe";

    private ClosedPipe() {}

    static boolean isCauseOf(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.contains(IN_ENGLISH) || message.contains(inTheUsersLanguage());
    }

    /** Java gives the system's translated text and no error number, so we learn the text from a pipe of our own. */
    private static String inTheUsersLanguage() {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            } catch (IOException broken) {
                return String.valueOf(broken.getMessage());
            }
            return IN_ENGLISH;
        } catch (IOException noPipe) {
            return IN_ENGLISH;
        }
    }
}
