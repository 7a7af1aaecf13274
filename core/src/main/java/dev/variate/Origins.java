package dev.variate;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Names the jar or folder that a plugin came from. */
final class Origins {
    private Origins() {}

    static String of(Class<?> type) {
        var code = type.getProtectionDomain().getCodeSource();
        return code == null || code.getLocation() == null
                ? type.getName()
                : shortName(code.getLocation().getPath());
    }

    /** For each provider class of a service, the jars whose {@code META-INF/services} list it. */
    static Map<String, Set<String>> declaring(Class<?> service, ClassLoader loader, Consumer<String> warnings) {
        String resource = "META-INF/services/" + service.getName();
        Map<String, Set<String>> jars = new HashMap<>();
        loader.resources(resource).forEach(url -> {
            String path = url.getPath();
            String jar = shortName(path.substring(0, Math.max(0, path.lastIndexOf("META-INF/services/")))
                    .replaceFirst("!/$", ""));
            try {
                providersIn(url)
                        .forEach(name -> jars.computeIfAbsent(name, key -> new TreeSet<>())
                                .add(jar));
            } catch (IOException e) {
                warnings.accept(jar + ": " + resource + " cannot be read: " + e.getMessage());
            }
        });
        return jars;
    }

    private static List<String> providersIn(URL url) throws IOException {
        var connection = url.openConnection();
        // A cached connection would keep the jar open after its class loader is closed.
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }

    private static String shortName(String urlPath) {
        String name = urlPath.endsWith("/") ? urlPath : urlPath.substring(urlPath.lastIndexOf('/') + 1);
        try {
            return java.net.URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return name;
        }
    }
}
