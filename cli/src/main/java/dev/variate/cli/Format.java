package dev.variate.cli;

import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import dev.variate.VariateException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** How draws become bytes. */
enum Format {
    CSV(25) {
        @Override
        void encode(double[] values, ByteBuffer out) {
            for (double value : values) {
                line(Decimal.of(value), out);
            }
        }

        @Override
        void encode(long[] values, ByteBuffer out) {
            for (long value : values) {
                line(Long.toString(value), out);
            }
        }
    },
    F64(Double.BYTES) {
        @Override
        void encode(double[] values, ByteBuffer out) {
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

    abstract void encode(double[] values, ByteBuffer out);

    abstract void encode(long[] values, ByteBuffer out);

    /** Refuses a law whose draws this format cannot hold. */
    void requireExact(Distribution law) {}

    private static void line(String text, ByteBuffer out) {
        out.put(text.getBytes(StandardCharsets.ISO_8859_1)).put((byte) '\n');
    }
}
