package dev.variate.internal.formula;

import dev.variate.JointFormula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula of several variables with its tree. Formulas are equal when their texts and variables are. */
public final class JointTree implements JointFormula {
    private final String text;
    private final List<String> variables;
    private final Node tree;
    private final CompiledJoint code;

    public JointTree(String text, List<String> variables, Node tree) {
        this.text = text;
        this.variables = List.copyOf(variables);
        this.tree = tree;
        code = Bytecode.compileJoint(tree);
    }

    public Node tree() {
        return tree;
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public double applyAsDouble(double[] point) {
        return code.at(point);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JointTree formula && text.equals(formula.text) && variables.equals(formula.variables);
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
