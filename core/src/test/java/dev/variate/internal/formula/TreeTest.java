package dev.variate.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class TreeTest {
    @Provide
    Arbitrary<Node> trees() {
        Arbitrary<Node> leaves = Arbitraries.oneOf(
                Arbitraries.just(new Node.Variable()),
                Arbitraries.of(0.0, 1.0, -1.0, 2.0, 3.0, 0.5, -2.5, 9.0, 1e-3, 40.0)
                        .map(Node.Constant::new));
        return Arbitraries.recursive(
                        () -> leaves,
                        parts -> Arbitraries.frequencyOf(
                                Tuple.of(1, leaves),
                                Tuple.of(
                                        1,
                                        Combinators.combine(parts, parts, parts).as(Node.Choice::new)),
                                Tuple.of(
                                        8,
                                        Combinators.combine(
                                                        Arbitraries.oneOf(
                                                                Arbitraries.of(Op.class),
                                                                Arbitraries.of(
                                                                        Op.ADD,
                                                                        Op.SUBTRACT,
                                                                        Op.MULTIPLY,
                                                                        Op.DIVIDE,
                                                                        Op.POW,
                                                                        Op.EXP)),
                                                        parts,
                                                        parts)
                                                .as((op, left, right) -> new Node.Apply(
                                                        op, left, op.arity() == 1 ? new Node.Constant(0) : right)))),
                        3)
                .withoutEdgeCases();
    }

    @Provide
    Arbitrary<Double> points() {
        return Combinators.combine(
                        Arbitraries.integers().between(-999, 999),
                        Arbitraries.integers().between(-6, 2))
                .as((digits, power) -> digits * Math.pow(10, power - 2));
    }

    @Property(seed = "1", tries = 2000)
    void compiledCodeGivesTheTreesBits(@ForAll("trees") Node tree, @ForAll("points") double x) {
        Compiled code = Bytecode.compile(tree);
        double[] block = {x};
        code.applyToAll(block);
        assertThat(List.of(code.applyAsDouble(x), block[0])).containsOnly(tree.at(x));
    }

    @Property(seed = "1", tries = 50_000)
    void boundsHoldAtEveryPoint(
            @ForAll("trees") Node tree, @ForAll("points") double from, @ForAll("points") double width) {
        double to = from + Math.abs(width);
        Enclosure enclosure = Enclosure.of(tree, from, to);
        Disc disc = enclosure.disc();
        for (int i = 0; i <= 16; i++) {
            double x = Math.min(to, from + (to - from) * i / 16);
            double value = tree.at(x);
            // At a pole the sign of a zero decides between the two infinities, which bounds do not follow.
            if (!Double.isNaN(value) && !Faults.overflows(tree, x)) {
                assertThat(value + 0.0)
                        .as("at %s", x)
                        .isBetween(
                                enclosure.range().lo() == 0
                                        ? -0.0
                                        : enclosure.range().lo(),
                                enclosure.range().hi() + 0.0);
                if (disc.radius() < 1e300 && Double.isFinite(disc.centre())) {
                    double line = disc.centre() + disc.slope() * (i / 8.0 - 1) / Enclosure.REACH;
                    assertThat(Math.abs(value - line))
                            .as("at %s", x)
                            .isLessThanOrEqualTo(disc.rest()
                                    + 1e-9 * (disc.radius() + Math.abs(value))
                                    + 100 * Faults.roundingError(tree, x));
                }
            }
        }
    }

    @Property(seed = "1", tries = 50_000)
    void rescalingKeepsTheValue(@ForAll("trees") Node tree, @ForAll("points") double x) {
        double value = tree.at(x);
        Set<Op> steps = java.util.EnumSet.range(Op.LESS, Op.OR);
        Assume.that(!tree.has(node -> node instanceof Node.Apply apply && steps.contains(apply.op())));
        double rescaled = Rescaling.scaled(tree, 2).at(x) * Math.exp(2);
        // Isolated points such as 0^0 may become NaN, and powers of negative numbers are only defined at such points.
        if (Double.isFinite(value)
                && Math.abs(value) > 1e-200
                && !Double.isNaN(rescaled)
                && !Faults.overflows(tree, x)) {
            assertThat(rescaled)
                    .isCloseTo(value, within(1e-10 * Math.abs(value) + 100 * Faults.roundingError(tree, x)));
        }
    }
}
