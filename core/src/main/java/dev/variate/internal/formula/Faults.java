package dev.variate.internal.formula;

import java.util.Set;

/** Tells why a formula's value at a point may not be the true one. */
public final class Faults {
    private static final Set<Op> ARITHMETIC = Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE);

    private final double x;
    private boolean overflow;
    private boolean domain;

    private Faults(Node tree, double x) {
        this.x = x;
        walk(tree);
    }

    public static boolean overflows(Node tree, double x) {
        return new Faults(tree, x).overflow;
    }

    public static boolean leavesDomain(Node tree, double x) {
        return new Faults(tree, x).domain;
    }

    private double walk(Node node) {
        if (node instanceof Node.Choice choice) {
            double test = walk(choice.test());
            return Double.isNaN(test) ? test : walk(test != 0 ? choice.yes() : choice.no());
        }
        if (!(node instanceof Node.Apply apply)) {
            double value = node.at(x);
            domain |= Double.isNaN(value);
            return value;
        }
        double left = walk(apply.left());
        double right = walk(apply.right());
        double value = apply.op().apply(left, right);
        overflow |= Double.isInfinite(value);
        domain |= Double.isNaN(value)
                && Double.isFinite(left)
                && Double.isFinite(right)
                && !ARITHMETIC.contains(apply.op());
        return value;
    }
}
