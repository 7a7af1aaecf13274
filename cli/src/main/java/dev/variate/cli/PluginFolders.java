package dev.variate.cli;

import dev.variate.error.VariateException;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The jars in the folders that the user named, and in no others. */
final class PluginFolders {
    private static final String VARIABLE = "VARIATE_PLUGINS";

    private PluginFolders() {}

    /** One loader holds them all, so a plugin's own libraries can lie beside it. */
    static ClassLoader loader(List<Path> folders, Console console) throws IOException {
        Set<Path> jars = new LinkedHashSet<>();
        for (Path folder : folders) {
            if (folder.toString().isEmpty() || !Files.exists(folder)) {
                throw new VariateException("--plugins: there is no folder '" + folder + "'");
            }
            List<Path> found = jarsIn(folder);
            if (found.isEmpty()) {
                console.warn("--plugins: there is no jar in '" + folder + "'");
            }
            jars.addAll(found);
        }
        // An empty entry does not mean the current folder, as it would in PATH.
        for (String entry : console.environment().getOrDefault(VARIABLE, "").split(File.pathSeparator, -1)) {
            if (!entry.isBlank() && Files.exists(Path.of(entry))) {
                jars.addAll(jarsIn(Path.of(entry)));
            } else if (!entry.isBlank()) {
                console.warn(VARIABLE + ": there is no folder '" + entry + "'");
            }
        }
        List<URL> readable = new ArrayList<>();
        for (Path jar : jars) {
            if (opens(jar, console)) {
                readable.add(jar.toUri().toURL());
            }
        }
        ClassLoader own = PluginFolders.class.getClassLoader();
        return readable.isEmpty() ? own : new URLClassLoader(readable.toArray(URL[]::new), own);
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        Path real = folder.toRealPath();
        if (!Files.isDirectory(real)) {
            return List.of(real);
        }
        try (Stream<Path> files = Files.list(real)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new IOException("cannot read the folder " + folder + ": " + Destination.reason(e), e);
        }
    }

    /** A class loader passes over a corrupt jar without a word. */
    private static boolean opens(Path jar, Console console) {
        try (JarFile opened = new JarFile(jar.toFile())) {
            opened.getManifest();
            return true;
        } catch (IOException e) {
            console.warn(jar.getFileName() + ": skipped, since it is not a readable jar: " + Destination.reason(e));
            return false;
        }
    }
}
