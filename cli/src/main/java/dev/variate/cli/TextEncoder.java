package dev.variate.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** CSV and JSON Lines, which differ only in what stands around the numbers. */
final class TextEncoder implements Encoder {
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_]([\\p{L}\\p{N}_. -]*[\\p{L}\\p{N}_.])?");
    private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|\\s*[-=+@].*");

    private final int wholes;
    private final byte[] header;

    /** By column. */
    private final byte[][] before;

    private final byte[] end;
    private final byte[][] labels;

    private TextEncoder(
            Schema schema, String header, IntFunction<String> before, String end, UnaryOperator<String> quote) {
        wholes = schema.wholes();
        this.header = utf8(header);
        this.before = IntStream.range(0, schema.width())
                .mapToObj(before)
                .map(TextEncoder::utf8)
                .toArray(byte[][]::new);
        this.end = utf8(end);
        labels = schema.labels().stream().map(quote).map(TextEncoder::utf8).toArray(byte[][]::new);
    }

    static TextEncoder csv(Schema schema) {
        String names = schema.names().stream().map(TextEncoder::cell).collect(Collectors.joining(","));
        return new TextEncoder(
                schema, names.isEmpty() ? "" : names + "\n", i -> i == 0 ? "" : ",", "\n", TextEncoder::cell);
    }

    static TextEncoder jsonLines(Schema schema) {
        List<String> names = schema.names();
        return new TextEncoder(
                schema,
                "",
                i -> names.isEmpty() ? "" : (i == 0 ? "{" : ",") + string(names.get(i)) + ":",
                names.isEmpty() ? "\n" : "}\n",
                TextEncoder::string);
    }

    /** Text that a spreadsheet could take for a formula gets an apostrophe. */
    private static String cell(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : "\"" + (FORMULA.matcher(text).matches() ? "'" : "") + text.replace("\"", "\"\"") + "\"";
    }

    private static String string(String text) {
        return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] header(LongSupplier rows) {
        return header.clone();
    }

    @Override
    public void encode(double[] values, int count, Bytes out) {
        for (int first = 0; first < count; first += before.length) {
            for (int column = 0; column < before.length; column++) {
                out.put(before[column]);
                if (column < wholes) {
                    whole((long) values[first + column], column, out);
                } else {
                    out.put(utf8(Decimal.of(values[first + column])));
                }
            }
            out.put(end);
        }
    }

    @Override
    public void encode(long[] values, Bytes out) {
        for (long value : values) {
            whole(value, 0, out);
            out.put(end);
        }
    }

    private void whole(long value, int column, Bytes out) {
        out.put(labels.length > 0 && column == before.length - 1 ? labels[(int) value] : utf8(Long.toString(value)));
    }
}
