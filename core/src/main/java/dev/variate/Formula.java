package dev.variate;

import dev.variate.internal.formula.Bytecode;
import dev.variate.internal.formula.Compiled;
import dev.variate.internal.formula.Faults;
import dev.variate.internal.formula.Node;
import dev.variate.internal.formula.Survey;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A typed function of one variable. Immutable, and as fast as the same lambda once the JIT has seen it. */
public final class Formula implements DoubleUnaryOperator {
    private final String text;
    private final Node tree;
    private final Compiled code;

    Formula(String text, Node tree) {
        this.text = text;
        this.tree = tree;
        this.code = Bytecode.compile(tree);
    }

    @Override
    public double applyAsDouble(double x) {
        return code.applyAsDouble(x);
    }

    /** Replaces each value by the formula's value there. */
    public void applyToAll(double[] values) {
        code.applyToAll(values);
    }

    /** What the formula can do between two finite points, by interval arithmetic on its tree. */
    public Bounds boundsOver(double from, double to) {
        Survey survey = Survey.of(tree, from, to);
        return new Bounds(survey.range().lo(), survey.range().hi(), survey.hidesFeature());
    }

    /** Whether some part of the formula is infinite at x, whatever the whole comes to. */
    public boolean overflowsAt(double x) {
        return Faults.overflows(tree, x);
    }

    /** Whether a function is taken outside its domain at x, as in {@code sqrt(-1)}. A NaN from 0/0 does not count. */
    public boolean leavesDomainAt(double x) {
        return Faults.leavesDomain(tree, x);
    }

    /**
     * Bounds on a formula over an interval. They hold wherever it is not NaN, except that {@code pdf(law, x)} is only
     * bounded on average.
     *
     * @param mayHideFeature whether a part of the formula may switch branch or peak, unseen at the ends and the middle
     */
    public record Bounds(double min, double max, boolean mayHideFeature) {}

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && text.equals(formula.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The text as it was typed. */
    @Override
    public String toString() {
        return text;
    }
}
