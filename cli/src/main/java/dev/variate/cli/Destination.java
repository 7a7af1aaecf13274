package dev.variate.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file whole or not at all, so that a failed run never costs the user the file's old contents. */
final class Destination {
    /** Writes the contents. */
    interface Writer {
        void writeTo(OutputStream out) throws IOException;
    }

    private Destination() {}

    static boolean areSame(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    static void write(Path file, Writer writer) throws IOException {
        try {
            if (Files.exists(file)
                    && (!Files.isRegularFile(file) || file.toAbsolutePath().startsWith("/dev"))) {
                try (OutputStream pipe = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
                    writer.writeTo(pipe);
                }
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, writer);
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + reason(e), e);
        }
    }

    /** Finds the commonest faults before a long run, and not after it. */
    static void requireWritable(Path file) throws IOException {
        Path place = Files.exists(file) ? file : file.toAbsolutePath().getParent();
        if (Files.isDirectory(file) || place == null || !Files.isWritable(place)) {
            throw new IOException("cannot write " + file + ": "
                    + (Files.isDirectory(file)
                            ? "it is a folder"
                            : place != null && Files.exists(place) ? "permission denied" : "no such file or folder"));
        }
    }

    private static void replace(Path file, Writer writer) throws IOException {
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        Path partial = file.resolveSibling(".variate-" + java.util.UUID.randomUUID() + ".part");
        partial.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                boolean replacing = Files.exists(file);
                if (replacing
                        && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(file));
                }
                writer.writeTo(Channels.newOutputStream(channel));
                if (replacing) {
                    // Otherwise a power cut could leave neither the old contents nor the new.
                    channel.force(false);
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** The JDK's file exceptions give a path where a cause is wanted. */
    static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
    }
}
