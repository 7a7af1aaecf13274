package dev.variate.internal.data;

import dev.variate.VariateException;
import java.io.BufferedReader;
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
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/** A file of text in UTF-8, UTF-16 or Windows-1252, with or without a mark. It can be read again and again. */
final class TextFile {
    private final Path path;
    private final Charset charset;

    TextFile(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new VariateException(path + " is not a plain file");
        }
        this.path = path;
        charset = charset();
    }

    static String problem(IOException failure) {
        return failure instanceof NoSuchFileException
                ? "there is no such file"
                : failure instanceof AccessDeniedException
                        ? "permission is denied"
                        : String.valueOf(failure.getMessage());
    }

    private Charset charset() throws IOException {
        byte[] start;
        try (InputStream bytes = Files.newInputStream(path)) {
            start = Arrays.copyOf(bytes.readNBytes(2), 2);
        }
        if ((start[0] == -1 && start[1] == -2) || (start[0] != 0 && start[1] == 0 && Files.size(path) > 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if ((start[0] == -2 && start[1] == -1) || (start[0] == 0 && start[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader strict = Files.newBufferedReader(path, StandardCharsets.UTF_8)) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }

    /** The text after any mark. */
    BufferedReader open() throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
        text.mark(1);
        if (text.read() != 0xfeff) {
            text.reset();
        }
        return text;
    }
}
