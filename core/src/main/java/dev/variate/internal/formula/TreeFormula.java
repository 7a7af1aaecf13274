package dev.variate.internal.formula;

import dev.variate.Formula;
import org.jspecify.annotations.Nullable;

/** A formula with its tree, which the core's own set-up reads. Formulas are equal when their texts are. */
public final class TreeFormula implements Formula {
    private final String text;
    private final Node tree;
    private final Compiled code;

    public TreeFormula(String text, Node tree) {
        this.text = text;
        this.tree = tree;
        this.code = Bytecode.compile(tree);
    }

    public Node tree() {
        return tree;
    }

    @Override
    public double applyAsDouble(double x) {
        return code.applyAsDouble(x);
    }

    @Override
    public void applyToAll(double[] values) {
        code.applyToAll(values);
    }

    @Override
    public Bounds boundsOver(double from, double to) {
        Interval range = tree.has(Node.Opaque.class::isInstance)
                ? Interval.ALL
                : Enclosure.of(tree, from, to).range();
        return new Bounds(range.lo(), range.hi());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TreeFormula formula && text.equals(formula.text);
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
