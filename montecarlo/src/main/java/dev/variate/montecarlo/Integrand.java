package dev.variate.montecarlo;

import dev.variate.Variate;
import dev.variate.error.VariateException;
import dev.variate.formula.JointFormula;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A user's function of the variables, worked out on columns of points. */
final class Integrand {
    /** A formula or a lambda, before its variables are known. */
    interface Given {
        Integrand in(String role, List<String> names);

        static Given typed(Variate variate, String text) {
            return (role, names) -> {
                JointFormula formula = variate.formula(text, names);
                return new Integrand(
                        role, names, formula, names.size() == 1 ? formula.along(0, new double[1])::applyToAll : null);
            };
        }

        static Given of(ToDoubleFunction<double[]> function) {
            return (role, names) -> new Integrand(role, names, function, null);
        }

        static Given of(DoubleUnaryOperator function) {
            return (role, names) -> new Integrand(role, names, point -> function.applyAsDouble(point[0]), values -> {
                for (int i = 0; i < values.length; i++) {
                    values[i] = function.applyAsDouble(values[i]);
                }
            });
        }
    }

    private static final int COORDINATES_SHOWN = 12;

    private final String role;
    private final List<String> names;
    private final ToDoubleFunction<double[]> function;
    private final @Nullable Consumer<double[]> inPlace;

    private Integrand(
            String role,
            List<String> names,
            ToDoubleFunction<double[]> function,
            @Nullable Consumer<double[]> inPlace) {
        this.role = role;
        this.names = names;
        this.function = function;
        this.inPlace = inPlace;
    }

    Optional<JointFormula> formula() {
        return function instanceof JointFormula formula ? Optional.of(formula) : Optional.empty();
    }

    double at(double[] point) {
        return function.applyAsDouble(point);
    }

    /** The values at the first so many rows. They may not be finite: see {@link #mend}. */
    void evaluate(double[][] columns, int rows, double[] point, double[] out) {
        if (inPlace != null && rows == out.length) {
            System.arraycopy(columns[0], 0, out, 0, rows);
            inPlace.accept(out);
            return;
        }
        for (int row = 0; row < rows; row++) {
            out[row] = function.applyAsDouble(gather(columns, row, point));
        }
    }

    static double[] gather(double[][] columns, int row, double[] point) {
        for (int axis = 0; axis < columns.length; axis++) {
            point[axis] = columns[axis][row];
        }
        return point;
    }

    /**
     * The value if it is finite, and else the true one if only a part of the formula overflowed.
     *
     * @throws VariateException showing the point, if there is none
     */
    double mend(double value, double[][] columns, int row) {
        if (Double.isFinite(value)) {
            return value;
        }
        double[] point = gather(columns, row, new double[columns.length]);
        double precise = formula().map(formula -> formula.precisely(point)).orElse(value);
        if (Double.isFinite(precise)) {
            return precise;
        }
        throw new VariateException(
                role + " is " + (Double.isNaN(value) ? "not a number (NaN)" : "infinite") + " at " + show(point));
    }

    String show(double[] point) {
        return IntStream.range(0, Math.min(COORDINATES_SHOWN, point.length))
                .mapToObj(axis -> names.get(axis) + " = " + point[axis])
                .collect(Collectors.joining(", ", "", point.length > COORDINATES_SHOWN ? ", ..." : ""));
    }
}
