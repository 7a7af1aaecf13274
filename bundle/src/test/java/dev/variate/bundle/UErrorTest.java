package dev.variate.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.variate.ContinuousPlan;
import dev.variate.UniformSource;
import dev.variate.Variate;
import dev.variate.formula.Formula;
import dev.variate.source.Sources;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measures pinv on typed densities against CDFs in closed form, which owe nothing to our quadrature. */
class UErrorTest {
    private static final Variate VARIATE = Variate.load();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x^1.5*exp(-x), 0, inf   | erf(sqrt(x)) - 2/sqrt(pi)*exp(-x)*sqrt(x)*(1 + 2*x/3)
            exp(-x^2/2)             | (1 + erf(x/sqrt(2)))/2
            1/(1 + x^2)             | 1/2 + atan(x)/pi
            1/x, 0.001, 10          | log(1000*x)/log(10000)
            1/sqrt(x), 0, 1         | sqrt(x)
            abs(x), -1, 1           | (1 + x*abs(x))/2
            1 + sin(20*x), 0, pi    | (x + (1 - cos(20*x))/20)/pi
            x^-1.1, 1, inf          | 1 - x^-0.1
            """)
    void theErrorIsWithinItsBoundAndTheValuesNeverFall(String density, String cdfText) {
        Formula cdf = VARIATE.formula(cdfText);
        long[] words = grid();
        for (double bound : new double[] {1e-10, 1e-13}) {
            ContinuousPlan plan =
                    VARIATE.plan(VARIATE.continuous("density(" + density + ")"), "pinv(u_error=" + bound + ")");
            AtomicInteger next = new AtomicInteger();
            double[] values = new double[words.length];
            plan.sampler(Sources.from(() -> words[next.getAndIncrement() % words.length]))
                    .fill(values);
            double worst = IntStream.range(0, words.length)
                    .mapToDouble(i -> Math.abs(cdf.applyAsDouble(values[i]) - UniformSource.toDouble(words[i])))
                    .max()
                    .orElseThrow();
            assertThat(worst)
                    .isLessThanOrEqualTo(bound)
                    .isLessThan(2 * plan.measuredUError().orElseThrow() + 2e-14);
            assertThat(values).isSorted();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, -8.2095", "-1, 8.2095"})
    void theLastUniformStaysNearItsQuantile(long word, double quantile) {
        assertThat(VARIATE.plan(VARIATE.continuous("normal"), "pinv")
                        .sampler(Sources.from(() -> word))
                        .next())
                .isCloseTo(quantile, within(0.1));
    }

    /** An even grid, a geometric one into each tail, and the neighbours across every boundary of a cell. */
    private static long[] grid() {
        LongStream even = LongStream.range(0, 500_000).map(i -> i * Long.divideUnsigned(-1, 500_000));
        LongStream tails = LongStream.range(0, 50_000)
                .map(i -> (long) Math.pow(2, 10 + 53.0 * (double) i / 50_000))
                .flatMap(word -> LongStream.of(word, ~word));
        LongStream seams = LongStream.range(0, 1 << 14)
                .flatMap(cell -> LongStream.rangeClosed(-2, 1).map(step -> (cell << 50) + (step << 12)));
        return Stream.of(even, tails, seams)
                .flatMapToLong(part -> part)
                .map(word -> word ^ Long.MIN_VALUE)
                .sorted()
                .map(word -> word ^ Long.MIN_VALUE)
                .toArray();
    }
}
