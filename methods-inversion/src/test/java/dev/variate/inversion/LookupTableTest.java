package dev.variate.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.variate.UniformSource;
import dev.variate.Variate;
import dev.variate.check.GoodnessOfFit;
import dev.variate.law.Laws;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class LookupTableTest {
    private static final Variate VARIATE = Variate.load();

    /** Its blocks of words all pick the last cell, which is never an outcome's own. Its single words are random. */
    private record Missing(UniformSource random) implements UniformSource {
        @Override
        public void fill(long[] words) {
            Arrays.fill(words, -1);
        }

        @Override
        public long nextLong() {
            return random.nextLong();
        }

        @Override
        public UniformSource substream(long index) {
            return this;
        }
    }

    /** This law has 8,192 cells. Its tail beyond the table is about one in 2,000 of the misses. */
    @Test
    void aMissDrawsWhatTheCellsLeaveOver() {
        PoissonDistribution poisson = new PoissonDistribution(10);
        double[] fractions = IntStream.range(0, 80)
                .mapToDouble(k -> 8192 * poisson.probability(k) % 1)
                .toArray();
        long[] draws = new long[2_000_000];
        VARIATE.plan(Laws.poisson(10), "lookup")
                .sampler(new Missing(VARIATE.source(1)))
                .fill(draws);
        assertThat(GoodnessOfFit.test(Laws.categorical(fractions), draws).pValue())
                .isGreaterThan(1e-9);
    }

    @Test
    void aWeightOfZeroIsNeverDrawnAndATinyOneCanBe() {
        long[] draws = new long[2_000_000];
        VARIATE.plan(Laws.categorical(new double[] {0, 1, 0, 1e-8}), "lookup")
                .sampler(new Missing(VARIATE.source(1)))
                .fill(draws);
        assertThat(Arrays.stream(draws).distinct()).containsExactlyInAnyOrder(1L, 3L);
    }
}
