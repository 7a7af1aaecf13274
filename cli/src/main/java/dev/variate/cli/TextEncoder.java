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
import java.util.stream.Stream;

/** CSV, TSV and JSON Lines, which differ only in what stands around the numbers. */
final class TextEncoder implements Encoder {
    private static final Pattern PLAIN =
            Pattern.compile("[\\p{L}\\p{N}_]([\\p{L}\\p{M}\\p{N}_. -]*[\\p{L}\\p{M}\\p{N}_.])?");
    private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|\\s*[-=+@].*");

    private final Digits digits = new Digits();
    private final Schema schema;
    private final byte[] header;

    /** By column. */
    private final byte[][] before;

    private final byte[] end;
    private final byte[][] labels;
    private final int rowRoom;

    private TextEncoder(
            Schema schema, String header, IntFunction<String> before, String end, UnaryOperator<String> quote) {
        this.schema = schema;
        this.header = utf8(header);
        this.before = IntStream.range(0, schema.width())
                .mapToObj(before)
                .map(TextEncoder::utf8)
                .toArray(byte[][]::new);
        this.end = utf8(end);
        labels = schema.labels().stream().map(quote).map(TextEncoder::utf8).toArray(byte[][]::new);
        rowRoom = Stream.of(this.before)
                        .mapToInt(text -> text.length + Digits.ROOM)
                        .sum()
                + this.end.length
                + Stream.of(labels).mapToInt(text -> text.length).max().orElse(0);
    }

    static TextEncoder delimited(Schema schema, String separator) {
        String names = schema.names().stream().map(TextEncoder::cell).collect(Collectors.joining(separator));
        return new TextEncoder(
                schema, names.isEmpty() ? "" : names + "\n", i -> i == 0 ? "" : separator, "\n", TextEncoder::cell);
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
    public void encode(double[] values, Bytes out) {
        schema.requireExactIntegers(values);
        byte[] bytes = out.room(values.length / before.length * rowRoom);
        int at = out.size;
        for (int first = 0; first < values.length; first += before.length) {
            for (int column = 0; column < before.length; column++) {
                double value = values[first + column];
                at = copy(before[column], bytes, at);
                at = schema.isInteger(column) ? whole((long) value, column, bytes, at) : digits.write(value, bytes, at);
            }
            at = copy(end, bytes, at);
        }
        out.size = at;
    }

    @Override
    public void encode(long[] values, Bytes out) {
        byte[] bytes = out.room(Math.multiplyExact(values.length, rowRoom));
        for (long value : values) {
            out.size = copy(end, bytes, whole(value, 0, bytes, out.size));
        }
    }

    private int whole(long value, int column, byte[] out, int at) {
        return labels.length > 0 && column == before.length - 1
                ? copy(labels[(int) value], out, at)
                : Digits.write(value, out, at);
    }

    /** Most are one byte or none, for which a bulk copy or a loop is slow. */
    private static int copy(byte[] text, byte[] out, int at) {
        if (text.length == 1) {
            out[at] = text[0];
        } else if (text.length > 1) {
            System.arraycopy(text, 0, out, at, text.length);
        }
        return at + text.length;
    }
}
