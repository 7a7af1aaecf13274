package dev.variate.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variate.UniformSource;
import dev.variate.Variate;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static long[] words(LongSupplier source) {
        return LongStream.generate(source).limit(10).toArray();
    }

    @Test
    void anAdaptedGeneratorGivesItsOwnWords() {
        assertThat(words(Sources.from(new SplittableRandom(1))::nextLong))
                .isEqualTo(words(new SplittableRandom(1)::nextLong));
        assertThat(words(Sources.fromCommonsMath(new Well19937c(1))::nextLong))
                .isEqualTo(words(new Well19937c(1)::nextLong));
        assertThat(words(Sources.fromCommonsRng(new SplitMix64(1))::nextLong))
                .isEqualTo(words(new SplitMix64(1)::nextLong));
        assertThat(words(Sources.asRandomGenerator(Variate.load().source(1))::nextLong))
                .isEqualTo(words(Variate.load().source(1)::nextLong));
    }

    @Test
    void itsSubstreamsDependOnTheSeedAndIndexAlone() {
        UniformSource used = Sources.from(new SplittableRandom(1));
        used.fill(new long[100]);
        assertThat(words(used.substream(3)::nextLong))
                .isEqualTo(words(Sources.from(new SplittableRandom(1)).substream(3)::nextLong))
                .doesNotContain(words(used.substream(4)::nextLong))
                .doesNotContain(words(Sources.from(new SplittableRandom(2)).substream(3)::nextLong));
    }
}
