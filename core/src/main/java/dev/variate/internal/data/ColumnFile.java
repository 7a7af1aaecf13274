package dev.variate.internal.data;

import dev.variate.VariateException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A table with a header, whose columns are read as numbers when they are asked for. Others may hold anything. */
public final class ColumnFile {
    private static final int MAX_TITLE_ROWS = 100;

    private final String name;
    private List<String> header = List.of();
    private long headerLine;
    private int rows;

    public ColumnFile(String name) {
        this.name = name;
        List<Cells.Row> top = new ArrayList<>();
        Cells.read(name, row -> {
            if (top.size() < MAX_TITLE_ROWS) {
                top.add(row);
            }
            rows = Math.incrementExact(rows);
        });
        // Rows of data may hold words too, so the header is the first of the last rows of words that have one width.
        List<Cells.Row> words = top.stream()
                .dropWhile(ColumnFile::isTitle)
                .takeWhile(ColumnFile::isWords)
                .toList();
        if (words.isEmpty()) {
            throw new VariateException(
                    name + (top.isEmpty() ? " has no numbers" : " has no header that names its columns"));
        }
        int width = words.get(words.size() - 1).cells().size();
        for (int i = words.size() - 1; i >= 0 && words.get(i).cells().size() == width; i--) {
            header = words.get(i).cells();
            headerLine = words.get(i).line();
        }
        rows -= (int) top.stream().filter(row -> row.line() <= headerLine).count();
        if (rows == 0) {
            throw new VariateException(name + " has no numbers");
        }
    }

    private static boolean isWords(Cells.Row row) {
        return row.cells().stream().noneMatch(NumberCells::isLikeNumber);
    }

    /** A title may hold a date, but it starts with a word. Only what stands above the header is asked. */
    private static boolean isTitle(Cells.Row row) {
        return !isWords(row) && !NumberCells.isLikeNumber(row.cells().get(0));
    }

    public List<String> names() {
        return header;
    }

    public int rows() {
        return rows;
    }

    public double[] column(int index) {
        NumberCells numbers = new NumberCells(name);
        DoubleStream.Builder values = DoubleStream.builder();
        Cells.read(name, row -> {
            if (row.line() > headerLine) {
                List<String> cells = row.cells();
                if (cells.size() > header.size()) {
                    throw numbers.refusal(
                            row.line(),
                            cells.size(),
                            "this row has " + cells.size() + " cells, but the header has " + header.size());
                }
                if (row.spaced() && cells.size() < header.size()) {
                    throw numbers.refusal(row.line(), cells.size(), "a cell is missing, and spaces do not show which");
                }
                values.add(numbers.read(index < cells.size() ? cells.get(index) : "", row.line(), index + 1));
            }
        });
        numbers.requireClearCommas(false);
        double[] column = values.build().toArray();
        if (column.length != rows) {
            throw new VariateException(name + " changed while it was being read");
        }
        return column;
    }
}
