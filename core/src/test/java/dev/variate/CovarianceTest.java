package dev.variate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CovarianceTest {
    private static final double[][] SIX = {
        {11, 10, 5, 9, 4, 2},
        {10, 13, 9, 15, 5, 3},
        {5, 9, 15, 11, 3, 1},
        {9, 15, 11, 21, 6, 4},
        {4, 5, 3, 6, 5, 1},
        {2, 3, 1, 4, 1, 1}
    };

    private static double[][] kernel(int size, double spacing) {
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToDouble(j -> Math.exp(-Math.pow((i - j) * spacing, 2) / 2))
                        .toArray())
                .toArray(double[][]::new);
    }

    static Stream<double[][]> realCovariances() {
        return Stream.of(
                SIX,
                new double[][] {{2, 0.3}, {0.1 + 0.2, 1}},
                new double[][] {{0, 0}, {0, 1}},
                new double[][] {{0}},
                new double[][] {{1e-20, 0.5, 0}, {0.5, 1e20, 3e9}, {0, 3e9, 1}},
                new double[][] {{1e-20, 1}, {1, 1e20}},
                kernel(100, 0.01),
                kernel(100, 0.3));
    }

    /** Each entry is judged against its own two sds, so that small variances count as much as large ones. */
    @ParameterizedTest
    @MethodSource("realCovariances")
    void bothFactorsGiveTheMatrixBack(double[][] matrix) {
        Covariance covariance = Covariance.of(matrix);
        Stream.concat(covariance.choleskyColumns().stream(), Stream.<double[][]>of(covariance.principalColumns()))
                .forEach(columns -> {
                    assertThat(columns.length).isEqualTo(covariance.rank());
                    for (int cell = 0; cell < matrix.length * matrix.length; cell++) {
                        int i = cell / matrix.length;
                        int j = cell % matrix.length;
                        assertThat(Stream.of(columns)
                                        .mapToDouble(column -> column[i] * column[j])
                                        .sum())
                                .isCloseTo(matrix[i][j], within(1e-12 * Math.sqrt(matrix[i][i] * matrix[j][j])));
                    }
                });
    }

    @Test
    void theTextbookMatrixHasItsDeterminantAndLeastEigenvalue() {
        double[][] lower = Covariance.of(SIX).choleskyColumns().orElseThrow();
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(i -> lower[i][i] * lower[i][i])
                        .reduce(1, (a, b) -> a * b))
                .isCloseTo(64, within(1e-10));
        assertThat(lower[5]).startsWith(0, 0, 0, 0, 0);
        double[] variances = Stream.of(Covariance.of(SIX).principalColumns())
                .mapToDouble(column -> -Arrays.stream(column).map(x -> x * x).sum())
                .toArray();
        assertThat(variances).isSorted();
        assertThat(-variances[5]).isCloseTo(0.0340337, within(1e-7));
    }

    @Test
    void principalComponentsHaveFixedSigns() {
        double[][] columns = Covariance.of(new double[][] {{5, -4}, {-4, 5}}).principalColumns();
        assertThat(columns[0]).containsExactly(new double[] {Math.sqrt(4.5), -Math.sqrt(4.5)}, within(1e-14));
        assertThat(columns[1]).containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-14));
    }

    @Test
    void aRankIsNotInflatedByRounding() {
        double[] a = {0.1, 0.7, -0.3, 1.9};
        assertThat(Covariance.of(Arrays.stream(a)
                                .mapToObj(x -> Arrays.stream(a).map(y -> x * y).toArray())
                                .toArray(double[][]::new))
                        .rank())
                .isEqualTo(1);
    }
}
