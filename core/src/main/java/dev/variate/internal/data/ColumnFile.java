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
        // Rows of data may hold words too, so the header is the first row of words that is as wide as any.
        List<Cells.Row> words = top.stream().takeWhile(ColumnFile::isWords).toList();
        int width = top.stream()
                .skip(words.size())
                .findFirst()
                .map(row -> row.cells().size())
                .orElse(0);
        for (int i = words.size() - 1;
                i >= 0 && (header.isEmpty() || (words.get(i).cells().size() == header.size() && width > 1));
                i--) {
            header = words.get(i).cells();
            headerLine = words.get(i).line();
        }
        rows -= (int) words.stream().filter(row -> row.line() <= headerLine).count();
        if (header.isEmpty() || width == 0) {
            throw new VariateException(
                    name + (width == 0 ? " has no numbers" : " has no header that names its columns"));
        }
    }

    private static boolean isWords(Cells.Row row) {
        return row.cells().stream().noneMatch(NumberCells::isLikeNumber)
                || (row.cells().get(0).chars().filter(Character::isLetter).count() > 2
                        && row.cells().size() == 1
                        && row.cells().get(0).contains(" "));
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
