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
    private Optional<VariateException> firstLabel = Optional.empty();
    private long count;
    private boolean headerNamesColumns;
    private long firstLine;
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
            Cells cells = new Cells(new TextFile(Path.of(name)));
            // Where spaces part the cells, the words of a title look like the names of columns.
            file.headerNamesColumns = cells.separator != ' ';
            cells.forEach(file::add);
        } catch (IOException e) {
            throw new VariateException(name + " cannot be read: " + TextFile.problem(e), e);
        } catch (UncheckedIOException | CsvParseException | InvalidPathException e) {
            throw new VariateException(name + " cannot be read: " + e.getMessage(), e);
        }
        return file.finished();
    }

    private void add(Cells.Row row) {
        List<String> cells = row.cells().stream().map(NumberFile::plain).toList();
        if (rows.isEmpty()) {
            if (isHeader(cells)) {
                header = cells;
                return;
            }
            labelled = cells.size() > 1 && !isLikeNumber(cells.get(0));
            firstLabel = Optional.of(notANumber(cells.get(0), row.line(), 1));
            firstLine = row.line();
        }
        if (labelled && (cells.get(0).isEmpty() || NUMBER.matcher(cells.get(0)).matches())) {
            // A column of labels holds no numbers, so its first cell was data with a fault.
            throw cells.get(0).isEmpty() ? notANumber("", row.line(), 1) : firstLabel.orElseThrow();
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

    /** With the ASCII forms of the minus sign and of full-width characters. Other folding would read 10² as 102. */
    private static String plain(String cell) {
        char[] letters = cell.replace('−', '-').toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] >= '！' && letters[i] <= '～') {
                letters[i] = (char) (letters[i] - '！' + '!');
            }
        }
        return new String(letters);
    }

    private static boolean isLikeNumber(String cell) {
        return NUMBER.matcher(cell).matches() || LIKE_A_NUMBER.matcher(cell).matches();
    }

    /** A row with no numbers, or the corner and numbered columns that pandas and R write. */
    private boolean isHeader(List<String> cells) {
        boolean numbered = cells.get(0).isEmpty()
                && cells.size() != header.size()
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
            throw notANumber(cell, line, column);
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

    private VariateException notANumber(String cell, long line, int column) {
        String shown = cell.substring(0, Math.min(40, cell.length())).replaceAll("\\p{Cntrl}", "?");
        return refusal(
                place(line, column),
                cell.isEmpty() ? "the cell is empty" : "'" + shown + "' is not a finite number in plain digits");
    }

    private double[][] finished() {
        if (rows.isEmpty()) {
            throw new VariateException(name + " has no numbers");
        }
        int width = rows.get(0).length + (labelled ? 1 : 0);
        if (header.size() > width && headerNamesColumns) {
            throw notANumber("", firstLine, width + 1);
        }
        // In one column, 1,2 may as well be two cells of a ragged table, unless more rows show the pattern.
        boolean mayBeCells = rows.get(0).length == 1 && rows.size() < 3;
        if (firstComma.isPresent() && (firstPoint.isPresent() || !commasAreDecimal || mayBeCells)) {
            throw refusal(
                    firstComma.get(),
                    "the comma may part cells, or mark decimals or thousands; write decimals with a point, and no marks for thousands");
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
