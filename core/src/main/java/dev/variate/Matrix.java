package dev.variate;

import dev.variate.internal.math.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A matrix in a {@link Spec}, compared by content. One that came from a file prints as the file's name. */
final class Matrix {
    final double[][] rows;

    private final Optional<String> file;
    private @Nullable Covariance covariance;

    Matrix(double[][] rows, Optional<String> file) {
        this.rows = rows;
        this.file = file;
    }

    Matrix(Covariance known) {
        this(known.entries(), Optional.empty());
        covariance = known;
    }

    /** Refuses rows that are missing, ragged or not finite. */
    static double[][] copy(String owner, double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new VariateException(owner + " is empty");
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != rows[0].length) {
                throw new VariateException(owner + " has " + rows[0].length + " numbers in row 1, but " + rows[i].length
                        + " in row " + (i + 1));
            }
            for (int j = 0; j < rows[i].length; j++) {
                if (!Double.isFinite(rows[i][j])) {
                    throw new VariateException(owner + " must be finite, but entry (" + (i + 1) + ", " + (j + 1)
                            + ") is " + NumberText.of(rows[i][j]));
                }
            }
        }
        return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
    }

    synchronized Covariance covariance(String owner) {
        Covariance known = covariance == null ? new Covariance(owner, rows) : covariance;
        covariance = known;
        return known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix && Arrays.deepEquals(rows, matrix.rows);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(rows);
    }

    @Override
    public String toString() {
        return file.map(Spec::quoted)
                .orElseGet(() -> Stream.of(rows)
                        .map(row -> Spec.listOf(row).toString())
                        .collect(Collectors.joining(", ", "[", "]")));
    }
}
