package dev.variate.internal.table;

import dev.variate.internal.formula.Bytecode;
import dev.variate.internal.formula.Node;
import dev.variate.internal.formula.Rescaling;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A function to integrate, divided by exp(shift), with its tree if that can be bounded. */
public record Integrand(DoubleUnaryOperator f, Optional<Node> tree, double shift) {
    /** A function that can only be sampled. */
    public static Integrand blind(DoubleUnaryOperator f, double shift) {
        return new Integrand(f, Optional.empty(), shift);
    }

    /** A law whose parameters vary with x tells nothing between the points where it is asked. */
    public static Integrand of(Node unscaled, double shift) {
        Node tree = Rescaling.scaled(unscaled, shift);
        boolean blind = tree.has(node -> node instanceof Node.Opaque opaque && opaque.blind());
        return new Integrand(Bytecode.compile(tree), blind ? Optional.empty() : Optional.of(tree), shift);
    }

    double at(double x) {
        return f.applyAsDouble(x);
    }

    /** Whether the tree's enclosures are bounds, and not estimates. */
    boolean isProvable() {
        return tree.filter(root -> !root.has(Node.Opaque.class::isInstance)).isPresent();
    }
}
