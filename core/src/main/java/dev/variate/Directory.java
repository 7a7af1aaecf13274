package dev.variate;

import dev.variate.error.VariateException;
import dev.variate.internal.syntax.Nearest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plugins of one kind, looked up by name in any letter case. */
final class Directory<T> {
    private final String kind;
    private final Map<String, List<Installed<T>>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Directory(String kind, List<Installed<T>> plugins) {
        this.kind = kind;
        for (Installed<T> plugin : plugins) {
            byName.computeIfAbsent(plugin.name(), name -> new ArrayList<>()).add(plugin);
        }
    }

    List<Installed<T>> all() {
        return byName.values().stream().flatMap(List::stream).toList();
    }

    /** The new plugin takes the place of one with the same name and class, which is itself found another way. */
    Directory<T> with(Installed<T> added) {
        Stream<Installed<T>> others = all().stream()
                .filter(one -> !one.name().equals(added.name())
                        || one.plugin().getClass() != added.plugin().getClass());
        return new Directory<>(kind, Stream.concat(others, Stream.of(added)).toList());
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    T get(String name) {
        List<Installed<T>> found = byName.get(name);
        if (found == null) {
            throw new VariateException(unknown(name));
        }
        if (found.size() > 1) {
            throw new VariateException(found.size() + " plugins define the " + kind + " '" + name + "': "
                    + found.stream()
                            .map(one -> one.plugin().getClass().getName() + " from " + one.origin())
                            .collect(Collectors.joining(" and "))
                    + "; keep only one");
        }
        return found.get(0).plugin();
    }

    String unknown(String name) {
        return "unknown " + kind + " '" + name + "'"
                + (byName.isEmpty()
                        ? "; none is installed"
                        : Nearest.hint(name, byName.keySet()) + " (variate list " + kind
                                + "s shows what is installed)");
    }
}
