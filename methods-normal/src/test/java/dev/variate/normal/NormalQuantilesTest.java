package dev.variate.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.variate.Kernel;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class NormalQuantilesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/normal-quantiles.tsv", delimiter = '\t')
    void bothQuotientsMeetTheirErrors(double u, double quantile) {
        double[] block = new double[Kernel.BLOCK];
        Arrays.fill(block, u);
        new NormalInverse.Quantiles().replace(block);
        assertThat(block[0]).isCloseTo(quantile, within(2e-15 * Math.abs(quantile)));
        if (u >= 1e-20) {
            assertThat(NormalRational.quantile(u)).isCloseTo(quantile, within(1.51e-8));
        }
    }
}
