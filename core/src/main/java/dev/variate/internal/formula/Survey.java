package dev.variate.internal.formula;

/**
 * What a tree does over an interval: its bounds, beside its values at the ends and the middle. A part whose bounds are
 * far beyond those three values may hide a peak, however small that part is in the whole.
 */
public record Survey(Interval range, double left, double middle, double right, boolean hidesFeature) {
    private static final double SUSPICIOUS_RATIO = 4;

    public static Survey of(Node node, double from, double to) {
        if (node instanceof Node.Constant constant) {
            double value = constant.value();
            return new Survey(Interval.spanning(value, value), value, value, value, false);
        }
        if (node instanceof Node.Apply apply) {
            return apply(apply.op(), of(apply.left(), from, to), of(apply.right(), from, to));
        }
        if (node instanceof Node.Choice choice) {
            return choice(choice, from, to);
        }
        if (node instanceof Node.Opaque opaque) {
            return opaque(opaque, of(opaque.argument(), from, to));
        }
        return new Survey(new Interval(from, to), from, from / 2 + to / 2, to, false);
    }

    private static Survey apply(Op op, Survey a, Survey b) {
        Interval range = Interval.apply(op, a.range, b.range);
        // A factor that is zero throughout silences whatever the other one does.
        boolean hidden =
                !range.isZero() && (a.hidesFeature || b.hidesFeature || switchesBranch(op, a.range, b.range, range));
        return judged(
                range, op.apply(a.left, b.left), op.apply(a.middle, b.middle), op.apply(a.right, b.right), hidden);
    }

    private static boolean switchesBranch(Op op, Interval a, Interval b, Interval result) {
        return switch (op) {
            case LESS, AT_MOST, GREATER, AT_LEAST, SIGN, FLOOR -> result.lo() < result.hi();
            case ABS -> a.lo() < 0 && a.hi() > 0;
            case MIN, MAX -> a.hi() > b.lo() && b.hi() > a.lo();
            default -> false;
        };
    }

    private static Survey choice(Node.Choice choice, double from, double to) {
        Survey test = of(choice.test(), from, to);
        if (test.range.isZero() || !test.range.has(0)) {
            return of(test.range.isZero() ? choice.no() : choice.yes(), from, to);
        }
        Survey yes = of(choice.yes(), from, to);
        Survey no = of(choice.no(), from, to);
        return new Survey(
                yes.range.union(no.range),
                test.left != 0 ? yes.left : no.left,
                test.middle != 0 ? yes.middle : no.middle,
                test.right != 0 ? yes.right : no.right,
                true);
    }

    private static Survey opaque(Node.Opaque node, Survey argument) {
        double left = node.function().applyAsDouble(argument.left);
        double middle = node.function().applyAsDouble(argument.middle);
        double right = node.function().applyAsDouble(argument.right);
        double average = node.average().applyAsDouble(argument.range.lo(), argument.range.hi());
        if (Double.isNaN(average) && argument.range.lo() < argument.range.hi()) {
            return new Survey(Interval.ALL, left, middle, right, argument.hidesFeature);
        }
        Interval range = Interval.spanning(left, right)
                .union(Interval.spanning(middle, Double.isNaN(average) ? middle : average));
        return judged(range, left, middle, right, argument.hidesFeature);
    }

    private static Survey judged(Interval range, double left, double middle, double right, boolean hidden) {
        double seen = Math.max(size(left), Math.max(size(middle), size(right)));
        return new Survey(range, left, middle, right, hidden || range.magnitude() > SUSPICIOUS_RATIO * seen);
    }

    private static double size(double value) {
        return Double.isNaN(value) ? 0 : Math.abs(value);
    }
}
