package dev.variate.internal.data;

import dev.variate.error.VariateException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Text in UTF-8, UTF-16 or Windows-1252, with or without a mark. It can be read again and again. */
public final class TextFile {
    /** What can be read only once is held in memory. */
    private static final int MOST_PIPED = 1 << 29;

    private interface Bytes {
        InputStream open() throws IOException;
    }

    final String name;
    private final Bytes bytes;
    private final Charset charset;

    private TextFile(String name, Bytes bytes) throws IOException {
        this.name = name;
        this.bytes = bytes;
        charset = charset();
    }

    public static TextFile named(String name) {
        try {
            Path path = Path.of(name);
            if (Files.isDirectory(path)) {
                throw new VariateException(name + " is not a plain file");
            }
            if (Files.isRegularFile(path)) {
                return new TextFile(name, () -> Files.newInputStream(path));
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return of(name, pipe);
            }
        } catch (IOException | InvalidPathException e) {
            throw unreadable(name, e);
        }
    }

    public static TextFile of(String name, InputStream stream) {
        try {
            byte[] all = stream.readNBytes(MOST_PIPED);
            if (stream.read() >= 0) {
                throw new VariateException(name + " has more than 512 MiB; save it as a file");
            }
            return new TextFile(name, () -> new ByteArrayInputStream(all));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static VariateException unreadable(String name, Exception failure) {
        String problem = failure instanceof NoSuchFileException
                ? "there is no such file"
                : failure instanceof AccessDeniedException
                        ? "permission is denied"
                        : String.valueOf(failure.getMessage());
        return new VariateException(name + " cannot be read: " + problem, failure);
    }

    private Charset charset() throws IOException {
        byte[] start;
        try (InputStream stream = bytes.open()) {
            start = stream.readNBytes(4);
        }
        if (start.length == 4
                && ((start[0] == 'P' && start[1] == 'K' && start[2] == 3)
                        || (start[0] == (byte) 0x93 && start[1] == 'N' && start[2] == 'U'))) {
            throw new VariateException(name + " is a workbook or an array, not text; save it as CSV");
        }
        if (start.length > 1 && ((start[0] == -1 && start[1] == -2) || (start[0] != 0 && start[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.length > 1 && ((start[0] == -2 && start[1] == -1) || (start[0] == 0 && start[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader strict = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }

    /** The text after any mark. */
    BufferedReader open() throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(bytes.open(), charset));
        text.mark(1);
        if (text.read() != 0xfeff) {
            text.reset();
        }
        return text;
    }
}
