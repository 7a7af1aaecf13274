package dev.variate.internal.data;

import dev.variate.error.VariateException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the cells of one file as numbers, and keeps track of whether their commas can only be decimal ones. */
final class NumberCells {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");

    /** A row with one of these is data with a fault, and no header. */
    private static final Pattern LIKE_A_NUMBER = Pattern.compile(
            "(?i)[-+.,'’ $€£%()\\d]*\\d[-+.,'’ $€£%()\\d]*|[-+]?(?:nan|inf|infinity)|n/?a|null|#(?![\\p{L}\\d][-\\p{L}\\d_]*$).*");

    private final String name;
    private Optional<VariateException> firstComma = Optional.empty();
    private Optional<VariateException> firstPoint = Optional.empty();
    private boolean pointsAreDecimal;
    private boolean hasWhole;
    private boolean commasAreDecimal;

    NumberCells(String name) {
        this.name = name;
    }

    /** With the ASCII forms of the minus sign and of full-width characters. Other folding would read 10² as 102. */
    private static String folded(String cell) {
        char[] letters = cell.toCharArray();
        boolean changed = false;
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] == '−' || (letters[i] >= '！' && letters[i] <= '～')) {
                letters[i] = letters[i] == '−' ? '-' : (char) (letters[i] - '！' + '!');
                changed = true;
            }
        }
        return changed ? new String(letters) : cell;
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(folded(cell)).matches();
    }

    static boolean isLikeNumber(String cell) {
        return isNumber(cell) || LIKE_A_NUMBER.matcher(folded(cell)).matches();
    }

    static String shown(String cell) {
        return cell.substring(0, Math.min(40, cell.length())).replaceAll("\\p{Cntrl}", "?");
    }

    double read(String written, long line, int column) {
        String cell = folded(written);
        double value = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw notANumber(cell, line, column);
        }
        if (cell.indexOf(',') >= 0) {
            firstComma = firstComma.or(
                    () -> Optional.of(
                            refusal(
                                    line,
                                    column,
                                    "the comma may part cells, or mark decimals or thousands; write decimals with a point, and no marks for thousands")));
            commasAreDecimal =
                    commasAreDecimal || !MAYBE_THOUSANDS.matcher(cell).matches();
        }
        if (cell.indexOf('.') >= 0) {
            firstPoint = firstPoint.or(
                    () -> Optional.of(
                            refusal(
                                    line,
                                    column,
                                    "the point may mark decimals or thousands; write no marks for thousands, or as many decimals in each row")));
            pointsAreDecimal =
                    pointsAreDecimal || !MAYBE_THOUSANDS.matcher(cell).matches();
        } else {
            hasWhole = true;
        }
        return value;
    }

    /** Where semicolons part the cells, 1.200 beside 950 may be a thousand and two hundred. */
    void requireClearPoints() {
        if (firstPoint.isPresent() && !pointsAreDecimal && hasWhole) {
            throw firstPoint.get();
        }
    }

    void requireClearCommas(boolean mayPartCells) {
        if (firstComma.isPresent() && (firstPoint.isPresent() || !commasAreDecimal || mayPartCells)) {
            throw firstComma.get();
        }
    }

    VariateException notANumber(String cell, long line, int column) {
        return refusal(
                line,
                column,
                cell.isEmpty() ? "the cell is empty" : "'" + shown(cell) + "' is not a finite number in plain digits");
    }

    VariateException refusal(long line, int column, String problem) {
        return new VariateException(name + ", line " + line + ", column " + column + ": " + problem);
    }
}
