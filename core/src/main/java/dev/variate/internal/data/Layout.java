package dev.variate.internal.data;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the first rows of a table show: where its header is, if it has one, and which columns hold numbers. */
final class Layout {
    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d++");
    private static final Pattern DECIMALS = Pattern.compile("\\d++(?:[eE][-+]?\\d++)?");

    /** Rows that may be the header; the first is taken unless a name is asked for that only another has. */
    final List<Cells.Row> headers;

    /** The last line above the data, if there is no header. */
    final long titleLine;

    /** Whether there is one column, which its decimal commas have cut in two. */
    final boolean cutAtCommas;

    private final List<Cells.Row> top;
    private final List<Cells.Row> body;
    private final int width;

    Layout(List<Cells.Row> top, boolean oneColumnWillDo) {
        this.top = top;
        body = top.subList(top.size() - Math.max(1, top.size() / 2), top.size());
        width =
                body.stream()
                        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .orElseThrow()
                        .getKey();
        List<Cells.Row> above = top.stream().takeWhile(row -> !isClean(row)).toList();
        int last = IntStream.range(0, above.size())
                .filter(i -> isNames(above.get(i)) && !isBareLabel(i))
                .max()
                .orElse(-1);
        cutAtCommas = oneColumnWillDo
                && last >= 0
                && top.get(last).cells().size() == 1
                && isCutAtCommas(top.subList(last + 1, top.size()));
        headers = last < 0 ? List.of() : headers(last);
        titleLine = above.stream()
                .takeWhile(this::isTitle)
                .mapToLong(Cells.Row::line)
                .max()
                .orElse(0);
    }

    /** How many columns there are. */
    int width() {
        return cutAtCommas
                ? 1
                : headers.isEmpty() ? width : headers.get(0).cells().size();
    }

    boolean holdsNumbers(int column) {
        List<String> cells = body.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty()
                && 2 * cells.stream().filter(NumberCells::isLikeNumber).count() >= cells.size();
    }

    private boolean isClean(Cells.Row row) {
        return row.cells().size() == width
                && !isWords(row)
                && IntStream.range(0, width).allMatch(i -> NumberCells.isLikeNumber(row.cell(i)) || !holdsNumbers(i));
    }

    /** A first row of data that has lost its number, right under a header. */
    private boolean isBareLabel(int index) {
        return index > 0
                && width > 1
                && !holdsNumbers(0)
                && top.get(index).cells().size() == 1
                && top.get(index - 1).cells().size() == width
                && !top.get(index - 1).spaced()
                && isWords(top.get(index - 1));
    }

    private static boolean isWords(Cells.Row row) {
        return row.cells().stream().noneMatch(NumberCells::isLikeNumber);
    }

    /** Words, or the empty corner and numbered columns that pandas writes. */
    private boolean isNames(Cells.Row row) {
        return isWords(row)
                || (width == 1 && row.spaced() && !NumberCells.isLikeNumber(row.cell(0)))
                || (row.cell(0).isEmpty()
                        && IntStream.range(1, row.cells().size())
                                .allMatch(i -> row.cell(i).equals(Integer.toString(i - 1))));
    }

    /** A title may hold a date, but it starts with a word and does not have the shape of the data. */
    private boolean isTitle(Cells.Row row) {
        return row.cells().size() != width && !row.cell(0).isEmpty() && !NumberCells.isLikeNumber(row.cell(0));
    }

    private static boolean isCutAtCommas(List<Cells.Row> rows) {
        return rows.stream().anyMatch(row -> row.cells().size() == 2)
                && rows.stream()
                        .allMatch(row -> row.separator() == ','
                                && DIGITS.matcher(row.cell(0)).matches()
                                && (row.cells().size() == 1
                                        || (row.cells().size() == 2
                                                && DECIMALS.matcher(row.cell(1)).matches())));
    }

    /** A row of data may hold words too, so the header is the first of the last rows of words that have one width. */
    private List<Cells.Row> headers(int last) {
        Cells.Row row = top.get(last);
        int size = row.cells().size();
        if (row.spaced() && width == 1 && size > 1) {
            return List.of(row.withCells(List.of(String.join(" ", row.cells()))));
        }
        if (size == width - 1 && size > 1 && hasRowNames(last + 1)) {
            return List.of(row.withCells(
                    Stream.concat(Stream.of(""), row.cells().stream()).toList()));
        }
        if (size != width && !cutAtCommas && (size == 1 || row.spaced())) {
            return List.of();
        }
        int first = last;
        while (first > 0
                && isWords(top.get(first - 1))
                && top.get(first - 1).cells().size() == size
                && top.get(first - 1).line() == top.get(first).line() - 1) {
            first--;
        }
        return top.subList(first, last + 1);
    }

    /** Whether the first column numbers the rows, from 0 or 1, as R and pandas do. */
    boolean hasRowNames(int firstRow) {
        return top.size() > firstRow + 1
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(start -> IntStream.range(firstRow, top.size())
                                .allMatch(i -> top.get(i).cell(0).equals(Integer.toString(i - firstRow + start))));
    }
}
