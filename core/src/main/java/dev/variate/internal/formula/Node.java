package dev.variate.internal.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A formula's tree, in one variable. */
public sealed interface Node {
    /** The value at x, by walking the tree. {@link Bytecode} gives the same bits, faster. */
    double at(double x);

    record Constant(double value) implements Node {
        @Override
        public double at(double x) {
            return value;
        }
    }

    record Variable() implements Node {
        @Override
        public double at(double x) {
            return x;
        }
    }

    /** An operation of one operand has the constant 0 as its right. */
    record Apply(Op op, Node left, Node right) implements Node {
        @Override
        public double at(double x) {
            return op.apply(left.at(x), right.at(x));
        }
    }

    /** Only the branch that is taken counts, so the other may be undefined. */
    record Choice(Node test, Node yes, Node no) implements Node {
        @Override
        public double at(double x) {
            double condition = test.at(x);
            return Double.isNaN(condition) ? Double.NaN : condition != 0 ? yes.at(x) : no.at(x);
        }
    }

    /**
     * A function that the tree cannot see into: the density of a law.
     *
     * @param average its mean over an interval, or NaN if that is unknown; it shows peaks that points would miss
     */
    record Opaque(DoubleUnaryOperator function, DoubleBinaryOperator average, Node argument) implements Node {
        @Override
        public double at(double x) {
            return function.applyAsDouble(argument.at(x));
        }
    }
}
