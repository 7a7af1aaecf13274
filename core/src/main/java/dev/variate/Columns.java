package dev.variate;

import dev.variate.internal.data.ColumnFile;
import dev.variate.internal.syntax.Nearest;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Named columns of data, all of one length, for {@link Variate#model(String, Columns)}. Immutable.
 *
 * <p>A formula knows a column by its name in lower case, with each run of other characters than letters and digits as
 * one underscore: {@code Dose (mg)} is {@code dose_mg}.
 */
public final class Columns {
    private final Map<String, Supplier<double[]>> columns = new LinkedHashMap<>();
    private final int rows;

    private Columns(List<String> names, IntFunction<double[]> column, int rows) {
        this.rows = rows;
        for (int i = 0; i < names.size(); i++) {
            int index = i;
            String name = typedName(names.get(i));
            columns.merge(name, () -> column.apply(index), (first, second) -> () -> {
                throw new VariateException("two columns have the name " + name);
            });
        }
        columns.remove("");
    }

    /** A table with a header, as people save it. A cell that is not a number is refused when its column is used. */
    public static Columns read(Path file) {
        ColumnFile table = new ColumnFile(file.toString());
        return new Columns(table.names(), table::column, table.rows());
    }

    /** The arrays are copied, and must be finite and of one length. */
    public static Columns of(Map<String, double[]> columns) {
        Map<String, double[]> sorted = new TreeMap<>(columns);
        double[][] values = Matrix.copy("the list of columns", sorted.values().toArray(double[][]::new));
        return new Columns(List.copyOf(sorted.keySet()), i -> values[i], values[0].length);
    }

    private static String typedName(String name) {
        String words = name.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip()
                .replace(' ', '_');
        return words.matches("\\d.*") ? "_" + words : words;
    }

    /** As a formula knows them. */
    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    public int rows() {
        return rows;
    }

    /** A copy of one column. */
    public double[] get(String name) {
        Supplier<double[]> column = columns.get(typedName(name));
        if (column == null) {
            throw new VariateException("there is no column " + name + Nearest.hint(name, names()));
        }
        return column.get().clone();
    }
}
