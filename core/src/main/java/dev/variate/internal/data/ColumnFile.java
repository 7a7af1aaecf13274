package dev.variate.internal.data;

import dev.variate.error.VariateException;
import dev.variate.internal.syntax.Nearest;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table, whose columns are read when they are asked for. Others may hold anything. */
public final class ColumnFile {
    private static final int TOP_ROWS = 200;
    private static final Pattern SUMMARY = Pattern.compile(
            "(?iu)(?:(?:grand )?totals?|sum|mean|average|summe|gesamt\\p{L}*|totale?(?: g\\p{L}+)?|totaal|somme):?");

    /** A column, and the last line above its data. */
    public record Column(int index, long headerLine) {}

    private final Cells cells;
    private final Layout layout;
    private final String name;

    /** If one column will do, rows such as 1,5 under a single name have decimal commas. */
    public ColumnFile(TextFile file, boolean oneColumnWillDo) {
        name = file.name;
        cells = new Cells(file);
        List<Cells.Row> top = new ArrayList<>();
        cells.forEach(TOP_ROWS, top::add);
        if (top.stream().flatMap(row -> row.cells().stream()).noneMatch(NumberCells::isLikeNumber) && top.size() < 3) {
            throw new VariateException(name + " has no numbers");
        }
        layout = new Layout(top, oneColumnWillDo);
    }

    /** Lower case, with each run of other characters than letters and digits as one underscore. */
    public static String typedName(String name) {
        String words = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip()
                .replace(' ', '_');
        return words.matches("\\d.*") ? "_" + words : words;
    }

    /** Whether a cell is a number with no zero in front, as a code may have. */
    public static boolean isPlainNumber(String cell) {
        return NumberCells.isNumber(cell)
                && !(cell.length() > 1 && cell.charAt(0) == '0' && Character.isDigit(cell.charAt(1)));
    }

    /** Empty if there is no header. */
    public List<String> names() {
        return layout.headers.isEmpty() ? List.of() : layout.headers.get(0).cells();
    }

    public int width() {
        return layout.width();
    }

    public Column at(int index) {
        return new Column(
                index,
                layout.headers.isEmpty()
                        ? layout.titleLine
                        : layout.headers.get(0).line());
    }

    /** The columns of numbers, but for row numbers under an empty corner; or else the columns of text. */
    public List<Column> columns(boolean ofNumbers) {
        return IntStream.range(0, width())
                .filter(i -> layout.holdsNumbers(i) == ofNumbers)
                .filter(i -> !(ofNumbers && i == 0 && width() > 1 && names().indexOf("") == 0))
                .mapToObj(this::at)
                .toList();
    }

    /** The first column whose name is one of these. */
    public Optional<Column> named(Pattern names) {
        return IntStream.range(0, names().size())
                .filter(i -> names.matcher(typedName(names().get(i))).matches())
                .mapToObj(this::at)
                .findFirst();
    }

    /** By name, in any letter case, or by number from 1. */
    public Column find(String wanted) {
        for (Cells.Row header : layout.headers) {
            int[] found = IntStream.range(0, header.cells().size())
                    .filter(i -> typedName(header.cell(i)).equals(typedName(wanted)))
                    .toArray();
            if (found.length > 1) {
                throw new VariateException(
                        name + ": two columns have the name " + typedName(wanted) + "; give a number");
            }
            if (found.length == 1) {
                return new Column(found[0], header.line());
            }
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= width()) {
            return at(Integer.parseInt(wanted) - 1);
        }
        throw refusal("there is no column " + wanted
                + Nearest.hint(
                        wanted, names().stream().map(ColumnFile::typedName).toList()));
    }

    /** The one column of numbers. */
    public Column only() {
        List<Column> numbers = width() == 1 ? List.of(at(0)) : columns(true);
        if (numbers.size() != 1) {
            throw refusal(numbers.isEmpty() ? "no column holds numbers" : "several columns hold numbers, so name one");
        }
        return numbers.get(0);
    }

    /** A problem, with the columns that there are. */
    public VariateException refusal(String problem) {
        return new VariateException(name + ": " + problem + ". "
                + (names().isEmpty()
                        ? "It has no header, and its columns are numbered 1 to " + width()
                                + "; if its commas mark decimals, give it a header"
                        : "Its columns are: "
                                + names().stream()
                                        .limit(30)
                                        .map(NumberCells::shown)
                                        .collect(Collectors.joining(", "))));
    }

    public int rows() {
        int[] count = {0};
        forEach(at(0), (cell, line) -> count[0]++);
        return count[0];
    }

    public double[] numbers(Column column) {
        NumberCells numbers = new NumberCells(name);
        DoubleStream.Builder values = DoubleStream.builder();
        Cells.Row last = forEach(column, (cell, line) -> {
            if (layout.headers.size() > 1 && layout.headers.stream().anyMatch(row -> row.line() == line)) {
                throw numbers.refusal(
                        line,
                        column.index + 1,
                        "'" + NumberCells.shown(cell)
                                + "' is not a number; if it is the column's name, ask for it by that");
            }
            values.add(numbers.read(cell, line, column.index + 1));
        });
        numbers.requireClearCommas(false);
        if (cells.separator == ';') {
            numbers.requireClearPoints();
        }
        double[] all = values.build().toArray();
        if (isTotal(last, all)) {
            throw summaryRefusal(last, column.index + 1);
        }
        return all;
    }

    /** A sum under no label, or under any if the rows are too many for chance. */
    private boolean isTotal(Cells.Row last, double[] values) {
        int others = values.length - 1;
        double sum = Arrays.stream(values, 0, others).sum();
        return width() > 1
                && !NumberCells.isNumber(last.cell(0))
                && Arrays.stream(values, 0, others).filter(x -> x != 0).count()
                        >= (last.cell(0).matches("|All") ? 2 : 6)
                && Math.abs(values[others] - sum) < 1e-9 * Math.abs(sum);
    }

    private VariateException summaryRefusal(Cells.Row row, int column) {
        return new NumberCells(name)
                .refusal(
                        row.line(),
                        column,
                        "this row looks like a summary of the others; remove it, or move it up if it is data");
    }

    public List<String> labels(Column column) {
        List<String> labels = new ArrayList<>();
        forEach(column, (cell, line) -> {
            if (cell.isEmpty()) {
                throw new NumberCells(name).notANumber(cell, line, column.index + 1);
            }
            labels.add(cell);
        });
        return labels;
    }

    /** Returns the last row. */
    private Cells.Row forEach(Column column, ObjLongConsumer<String> action) {
        NumberCells faults = new NumberCells(name);
        int[] count = {0};
        Cells.Row[] last = new Cells.Row[1];
        cells.forEach(Long.MAX_VALUE, row -> {
            if (row.line() <= column.headerLine) {
                return;
            }
            int size = row.cells().size();
            boolean whole = layout.cutAtCommas && size <= 2;
            if (size > width() && !whole) {
                throw faults.refusal(row.line(), size, "this row has " + size + " cells, but the table has " + width());
            }
            if (row.spaced() && size < width()) {
                throw faults.refusal(row.line(), size, "a cell is missing, and spaces do not show which");
            }
            if (++count[0] > NumberFile.MAX_NUMBERS) {
                throw faults.refusal(row.line(), 1, "a table may have " + NumberFile.MAX_NUMBERS + " rows");
            }
            action.accept(whole ? String.join(",", row.cells()) : row.cell(column.index), row.line());
            last[0] = row;
        });
        if (count[0] == 0) {
            throw new VariateException(name + " has no numbers");
        }
        if (count[0] > 2 && SUMMARY.matcher(last[0].cell(0)).matches()) {
            throw summaryRefusal(last[0], 1);
        }
        return last[0];
    }
}
