package dev.variate.source;

import dev.variate.StreamKey;
import dev.variate.UniformSource;
import dev.variate.internal.source.LaneXoshiro;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Adapters between sources and other libraries' generators.
 *
 * <p>A source made from a generator gives exactly that generator's {@code nextLong} values. A foreign generator has no
 * substreams by index, so the source's substreams are those of the default source, seeded by the generator's first two
 * words, which are read at once.
 */
public final class Sources {
    private Sources() {}

    /** A source on the generator's words, which moves the generator on. */
    public static UniformSource from(RandomGenerator generator) {
        return new Adapted(generator::nextLong);
    }

    /** As {@link #from}. */
    public static UniformSource fromCommonsMath(org.apache.commons.math3.random.RandomGenerator generator) {
        return new Adapted(generator::nextLong);
    }

    /** As {@link #from}. */
    public static UniformSource fromCommonsRng(UniformRandomProvider generator) {
        return new Adapted(generator::nextLong);
    }

    /** A generator that takes its words from the source, and so moves it on. */
    public static RandomGenerator asRandomGenerator(UniformSource source) {
        return source::nextLong;
    }

    private static final class Adapted implements UniformSource {
        private final LongSupplier generator;
        private final long[] first;
        private int replayed;

        Adapted(LongSupplier generator) {
            this.generator = generator;
            first = new long[] {generator.getAsLong(), generator.getAsLong()};
        }

        @Override
        public long nextLong() {
            return replayed < first.length ? first[replayed++] : generator.getAsLong();
        }

        @Override
        public UniformSource substream(long index) {
            return new LaneXoshiro(StreamKey.of(first[0]).child(first[1] >>> 1).child(index));
        }
    }
}
