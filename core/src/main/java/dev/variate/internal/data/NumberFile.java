package dev.variate.internal.data;

import dev.variate.error.VariateException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file that holds a block of numbers, as people save it. Text above the block and a column of labels at its left are
 * passed over. Anything else that is not a number, or could be read in two ways, is refused with its line and column.
 */
public final class NumberFile {
    static final long MAX_NUMBERS = 1 << 26;

    private final String name;
    private final NumberCells numbers;
    private final List<double[]> rows = new ArrayList<>();
    private List<String> header = List.of();
    private Cells.Row first = new Cells.Row(0, List.of(), ',');
    private boolean labelled;
    private long count;

    private NumberFile(String name) {
        this.name = name;
        numbers = new NumberCells(name);
    }

    /** Rows of equal length. */
    public static double[][] read(String name) {
        NumberFile file = new NumberFile(name);
        new Cells(TextFile.named(name)).forEach(Long.MAX_VALUE, file::add);
        return file.finished();
    }

    /** One row or one column. */
    public static double[] list(String name) {
        double[][] rows = read(name);
        if (rows.length > 1 && rows[0].length > 1) {
            throw new VariateException("expected one row or one column, but " + name + " has " + rows.length
                    + " rows of " + rows[0].length + " numbers; if its commas mark decimals, write points");
        }
        return Stream.of(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private void add(Cells.Row row) {
        List<String> cells = row.cells();
        if (rows.isEmpty()) {
            if (isHeader(cells)) {
                header = cells;
                return;
            }
            labelled = cells.size() > 1 && !NumberCells.isLikeNumber(cells.get(0));
            first = row;
        }
        if (labelled && (cells.get(0).isEmpty() || NumberCells.isNumber(cells.get(0)))) {
            // A column of labels holds no numbers, so its first cell was data with a fault.
            Cells.Row faulty = cells.get(0).isEmpty() ? row : first;
            throw numbers.notANumber(faulty.cells().get(0), faulty.line(), 1);
        }
        double[] values = IntStream.range(labelled ? 1 : 0, cells.size())
                .mapToDouble(i -> numbers.read(cells.get(i), row.line(), i + 1))
                .toArray();
        if (!rows.isEmpty() && values.length != rows.get(0).length) {
            throw numbers.refusal(
                    row.line(),
                    cells.size(),
                    "this row has " + values.length + " numbers, but the first has " + rows.get(0).length);
        }
        count += values.length;
        if (count > MAX_NUMBERS) {
            throw numbers.refusal(row.line(), 1, "a file may hold " + MAX_NUMBERS + " numbers");
        }
        rows.add(values);
    }

    /** A row with no numbers, or the corner and numbered columns that pandas and R write. */
    private boolean isHeader(List<String> cells) {
        boolean numbered = cells.get(0).isEmpty()
                && cells.size() != header.size()
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(start -> IntStream.range(1, cells.size())
                                .allMatch(i -> cells.get(i).equals(Integer.toString(i - 1 + start))));
        return numbered
                || cells.stream().noneMatch(NumberCells::isLikeNumber)
                || (cells.size() > 1
                        && !NumberCells.isLikeNumber(cells.get(0))
                        && cells.stream()
                                .skip(1)
                                .anyMatch(cell ->
                                        cell.chars().filter(Character::isLetter).count() > 2
                                                && !NumberCells.isLikeNumber(cell)));
    }

    private double[][] finished() {
        if (rows.isEmpty()) {
            throw new VariateException(name + " has no numbers");
        }
        // Where spaces part the cells, the words of a title look like the names of columns.
        if (header.size() > first.cells().size() && !first.spaced()) {
            throw numbers.notANumber("", first.line(), first.cells().size() + 1);
        }
        // In one column, 1,2 may as well be two cells of a ragged table, unless more rows show the pattern.
        numbers.requireClearCommas(rows.get(0).length == 1 && rows.size() < 3);
        return rows.stream()
                .map(
                        hasIndexColumn()
                                ? row -> Arrays.copyOfRange(row, 1, row.length)
                                : UnaryOperator.<double[]>identity())
                .toArray(double[][]::new);
    }

    /** Row numbers under an empty corner, or under no name at all. */
    private boolean hasIndexColumn() {
        int width = rows.get(0).length;
        boolean unnamed = !header.isEmpty()
                && ((header.size() == width && header.get(0).isEmpty()) || (header.size() == width - 1 && width > 2));
        double start = rows.get(0)[0];
        return !labelled
                && width > 1
                && unnamed
                && (start == 0 || start == 1)
                && IntStream.range(0, rows.size()).allMatch(i -> rows.get(i)[0] == start + i);
    }
}
