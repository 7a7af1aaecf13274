package dev.variate.internal.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.variate.VariateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file that holds a block of numbers, as people save it. Text above the block and a column of labels at its left are
 * passed over. Anything else that is not a number, or could be read in two ways, is refused with its line and column.
 */
public final class NumberFile {
    private static final long MAX_NUMBERS = 1 << 26;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** A row with one of these is data with a fault, and no header. */
    private static final Pattern LIKE_A_NUMBER =
            Pattern.compile("(?i)[-+.,'’ $€£%()\\d]*\\d[-+.,'’ $€£%()\\d]*|[-+]?(?:nan|inf|infinity)|n/?a|null|#.*");

    private final String name;
    private final List<double[]> rows = new ArrayList<>();
    private List<String> header = List.of();
    private boolean labelled;
    private long count;
    private Optional<String> firstPoint = Optional.empty();
    private Optional<String> firstComma = Optional.empty();
    private boolean commasAreDecimal;

    private NumberFile(String name) {
        this.name = name;
    }

    /** Rows of equal length. */
    public static double[][] read(String name) {
        NumberFile file = new NumberFile(name);
        try {
            new Cells(new TextFile(Path.of(name))).forEach(file::add);
        } catch (IOException e) {
            throw new VariateException(name + " cannot be read: " + TextFile.problem(e), e);
        } catch (UncheckedIOException | CsvParseException | InvalidPathException e) {
            throw new VariateException(name + " cannot be read: " + e.getMessage(), e);
        }
        return file.finished();
    }

    private void add(Cells.Row row) {
        List<String> cells =
                row.cells().stream().map(cell -> cell.replace('−', '-')).toList();
        if (rows.isEmpty()) {
            if (isHeader(cells)) {
                header = cells;
                return;
            }
            labelled = cells.size() > 1 && !isLikeNumber(cells.get(0));
        }
        int first = labelled ? 1 : 0;
        double[] numbers = new double[cells.size() - first];
        for (int i = first; i < cells.size(); i++) {
            numbers[i - first] = number(cells.get(i), row.line(), i + 1);
        }
        if (!rows.isEmpty() && numbers.length != rows.get(0).length) {
            throw refusal(
                    place(row.line(), cells.size()),
                    "this row has " + numbers.length + " numbers, but the first has " + rows.get(0).length);
        }
        count += numbers.length;
        if (count > MAX_NUMBERS) {
            throw refusal(place(row.line(), 1), "a file may hold " + MAX_NUMBERS + " numbers");
        }
        rows.add(numbers);
    }

    private static boolean isLikeNumber(String cell) {
        return NUMBER.matcher(cell).matches() || LIKE_A_NUMBER.matcher(cell).matches();
    }

    /** A row with no numbers, or the corner and numbered columns that pandas and R write. */
    private static boolean isHeader(List<String> cells) {
        boolean numbered = cells.get(0).isEmpty()
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(start -> IntStream.range(1, cells.size())
                                .allMatch(i -> cells.get(i).equals(Integer.toString(i - 1 + start))));
        return numbered
                || cells.stream().noneMatch(NumberFile::isLikeNumber)
                || (cells.size() > 1
                        && !isLikeNumber(cells.get(0))
                        && cells.stream()
                                .skip(1)
                                .anyMatch(cell ->
                                        cell.chars().filter(Character::isLetter).count() > 2 && !isLikeNumber(cell)));
    }

    private double number(String cell, long line, int column) {
        double value = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw refusal(
                    place(line, column),
                    cell.isEmpty()
                            ? "the cell is empty"
                            : "'"
                                    + cell.substring(0, Math.min(40, cell.length()))
                                            .replaceAll("\\p{Cntrl}", "?")
                                    + "' is not a finite number in plain digits");
        }
        if (cell.indexOf(',') >= 0) {
            firstComma = firstComma.or(() -> Optional.of(place(line, column)));
            commasAreDecimal =
                    commasAreDecimal || !MAYBE_THOUSANDS.matcher(cell).matches();
        } else if (firstPoint.isEmpty() && cell.indexOf('.') >= 0) {
            firstPoint = Optional.of(place(line, column));
        }
        return value;
    }

    private double[][] finished() {
        if (rows.isEmpty()) {
            throw new VariateException(name + " has no numbers");
        }
        if (firstComma.isPresent() && (firstPoint.isPresent() || !commasAreDecimal)) {
            throw refusal(
                    firstComma.get(),
                    "the comma may mark decimals or thousands; write decimals with a point, and no marks for thousands");
        }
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

    private static String place(long line, int column) {
        return "line " + line + ", column " + column;
    }

    private VariateException refusal(String place, String problem) {
        return new VariateException(name + ", " + place + ": " + problem);
    }
}
