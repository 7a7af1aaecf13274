package dev.variate;

import dev.variate.internal.data.NumberFile;
import dev.variate.internal.syntax.Syntax;
import dev.variate.internal.syntax.SyntaxError;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a list or a matrix of numbers, written out or named as a file. */
final class ArrayReader {
    private final ToDoubleFunction<Syntax> number;

    ArrayReader(ToDoubleFunction<Syntax> number) {
        this.number = number;
    }

    static boolean isArray(Syntax syntax) {
        return syntax instanceof Syntax.Items || syntax instanceof Syntax.Text;
    }

    double[] list(Syntax syntax) {
        if (syntax instanceof Syntax.Text file) {
            double[][] rows = NumberFile.read(file.text());
            if (rows.length > 1 && rows[0].length > 1) {
                throw new SyntaxError(
                        "expected one row or one column, but the file has " + rows.length + " rows of " + rows[0].length
                                + " numbers; if its commas mark decimals, write points",
                        file.at());
            }
            return Stream.of(rows).flatMapToDouble(Arrays::stream).toArray();
        }
        if (syntax instanceof Syntax.Items list) {
            return list.items().stream().mapToDouble(number).toArray();
        }
        throw new SyntaxError("expected a list of numbers in [ ], or a file's name in quotes", syntax.at());
    }

    Matrix matrix(String owner, Syntax syntax) {
        if (syntax instanceof Syntax.Text file) {
            return new Matrix(NumberFile.read(file.text()), Optional.of(file.text()));
        }
        if (!(syntax instanceof Syntax.Items) || !syntax.children().stream().allMatch(Syntax.Items.class::isInstance)) {
            throw new SyntaxError(
                    "expected a matrix as a list of rows, such as [[1, 0], [0, 1]], or a file's name in quotes",
                    syntax.at());
        }
        return new Matrix(
                Matrix.copy(owner, syntax.children().stream().map(this::list).toArray(double[][]::new)),
                Optional.empty());
    }

    /** A list or a matrix, whichever it is. A file with one column is a list. */
    Object either(String owner, Syntax syntax) {
        if (syntax instanceof Syntax.Items && syntax.children().stream().noneMatch(Syntax.Items.class::isInstance)) {
            return Spec.listOf(list(syntax));
        }
        Matrix matrix = matrix(owner, syntax);
        return syntax instanceof Syntax.Text && matrix.rows[0].length == 1 ? Spec.listOf(list(syntax)) : matrix;
    }
}
