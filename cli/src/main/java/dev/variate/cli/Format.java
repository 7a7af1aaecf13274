package dev.variate.cli;

import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import dev.variate.VariateException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** How draws become bytes. */
enum Format {
    CSV(25) {
        @Override
        void encode(double[] values, int dimension, ByteBuffer out) {
            for (int i = 0; i < values.length; i++) {
                field(Decimal.of(values[i]), (i + 1) % dimension == 0 ? '\n' : ',', out);
            }
        }

        /** A name that a spreadsheet could take for a formula, or that has a comma or a quote, stays text. */
        @Override
        byte[] header(List<String> names) {
            return names.stream()
                    .map(name -> name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                            ? name
                            : "\"" + (name.matches("(?s)[-=+@\\t\\r].*") ? "'" : "") + name.replace("\"", "\"\"")
                                    + "\"")
                    .collect(Collectors.joining(",", "", "\n"))
                    .getBytes(StandardCharsets.UTF_8);
        }

        @Override
        void encode(long[] values, ByteBuffer out) {
            for (long value : values) {
                field(Long.toString(value), '\n', out);
            }
        }
    },
    F64(Double.BYTES) {
        @Override
        void encode(double[] values, int dimension, ByteBuffer out) {
            out.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
            out.position(out.position() + values.length * Double.BYTES);
        }

        @Override
        void encode(long[] values, ByteBuffer out) {
            out.order(ByteOrder.LITTLE_ENDIAN);
            for (long value : values) {
                out.putDouble((double) value);
            }
        }

        @Override
        void requireExact(Distribution law) {
            if (law instanceof DiscreteDistribution counts
                    && counts.survival(1L << 53) + counts.cdf(-(1L << 53) - 1) > 1e-15) {
                throw new VariateException("f64 would round this law's draws, which can pass 2^53; use csv");
            }
        }
    };

    final int maxBytesPerValue;

    Format(int maxBytesPerValue) {
        this.maxBytesPerValue = maxBytesPerValue;
    }

    abstract void encode(double[] values, int dimension, ByteBuffer out);

    /** What comes before vectors with these coordinates. */
    byte[] header(List<String> names) {
        return new byte[0];
    }

    abstract void encode(long[] values, ByteBuffer out);

    /** Refuses a law whose draws this format cannot hold. */
    void requireExact(Distribution law) {}

    private static void field(String text, char end, ByteBuffer out) {
        out.put(text.getBytes(StandardCharsets.ISO_8859_1)).put((byte) end);
    }
}
