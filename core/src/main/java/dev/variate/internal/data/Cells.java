package dev.variate.internal.data;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The rows of a file whose cells are parted by tabs, semicolons, commas, bars or spaces. Blank rows and comments are passed over. */
final class Cells {
    private static final int SAMPLED_LINES = 50;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    /** Where spaces part numbers, as in "1,5 2,5", a comma is a decimal one. */
    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d +[-+−]?[.,]?\\d");

    /** No number has such a comma: it is beside a word, follows a time of day, or shares its word with a point. */
    private static final Pattern PARTING_COMMA = Pattern.compile("\\p{L},|,\\p{L}|:\\d++,|,[-+]?\\d*+\\.|\\.\\d++,");

    /** A spreadsheet's error value starts as a comment does. */
    private static final Pattern ERROR_VALUE =
            Pattern.compile("#(?:[\\p{Lu}/¡¿0_]++[!?]|N/?[ADV]\\b|#++(?=[,;\\t|]\\s*+[-+]?\\d)).*");

    private static final Pattern LABEL = Pattern.compile("#[\\p{L}\\d][-\\p{L}\\d_]*");

    /** Lines count from 1. */
    record Row(long line, List<String> cells, char separator) {
        boolean spaced() {
            return separator == ' ';
        }

        /** Empty beyond the last. */
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        Row withCells(List<String> others) {
            return new Row(line, others, separator);
        }
    }

    final char separator;
    private final TextFile file;

    Cells(TextFile file) {
        this.file = file;
        try (BufferedReader text = file.open()) {
            separator = separator(text.lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .limit(SAMPLED_LINES)
                    .map(line -> QUOTED.matcher(line.substring(0, Math.min(line.length(), 4000)))
                            .replaceAll("q")
                            .strip())
                    .toList());
        } catch (IOException | UncheckedIOException e) {
            throw TextFile.unreadable(file.name, e);
        }
    }

    /** A title or a footer may have any punctuation, so the lines that are most like numbers decide. */
    private static char separator(List<String> lines) {
        List<String> numeric = lines.stream()
                .filter(line -> line.chars().filter(Character::isLetter).count()
                        <= line.chars().filter(Character::isDigit).count())
                .toList();
        List<String> telling = numeric.isEmpty() ? lines : numeric;
        Predicate<Predicate<String>> most =
                test -> 2 * telling.stream().filter(test).count() > telling.size();
        for (char candidate : new char[] {'\t', ';', '|'}) {
            if (most.test(line -> line.indexOf(candidate) >= 0)) {
                return candidate;
            }
        }
        return most.test(line -> SPACED_NUMBERS.matcher(line).find()
                                && !PARTING_COMMA.matcher(line).find())
                        || !most.test(line -> line.indexOf(',') >= 0)
                ? ' '
                : ',';
    }

    /** For at most so many rows. */
    void forEach(long most, Consumer<Row> action) {
        long count = 0;
        int width = 0;
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.READ)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(false)
                .ofCsvRecord(file.open())) {
            for (CsvRecord record : records) {
                List<String> cells = new ArrayList<>(
                        record.isComment() ? unlessComment("#" + record.getField(0), width) : record.getFields());
                cells.replaceAll(Cells::trimmed);
                cells.removeIf(cell -> separator == ' ' && cell.isEmpty());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    width = cells.size();
                    action.accept(new Row(record.getStartingLineNumber(), cells, separator));
                    if (++count == most) {
                        return;
                    }
                }
            }
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            throw TextFile.unreadable(file.name, e);
        }
    }

    /** A row whose label is like #1001 shows itself by being as wide as the one above, and by having a number. */
    private List<String> unlessComment(String line, int width) {
        List<String> cells = List.of(line.split(Pattern.quote(String.valueOf(separator)), -1));
        boolean labelled = separator != ' '
                && cells.size() == width
                && LABEL.matcher(cells.get(0)).matches()
                && cells.stream().skip(1).anyMatch(cell -> NumberCells.isNumber(trimmed(cell)));
        return labelled || ERROR_VALUE.matcher(line).matches() ? cells : List.of();
    }

    private static String trimmed(String cell) {
        return cell.replace('\u00a0', ' ')
                .replace("\u200b", "")
                .replace("\u001a", "")
                .strip();
    }
}
