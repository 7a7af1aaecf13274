package dev.variate.internal.table;

import dev.variate.internal.formula.Precise;
import dev.variate.internal.math.Legendre;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * A {@link PoleZone} whose density is no plain power. A formula can be evaluated between the doubles, so it is
 * integrated over the logarithm of the distance from the pole.
 */
final class GradedZone implements Segment {
    /** In the logarithm of the distance. */
    private static final double STEP = 4;

    private static final double NEAREST = Math.log(1e-290);

    private final PoleZone zone;
    private final DoubleUnaryOperator integrand;

    /** Entry i is the mass within i steps less than the zone's reach. */
    private final double[] within;

    private final double error;

    private GradedZone(PoleZone zone, DoubleUnaryOperator logHeight) {
        this.zone = zone;
        integrand = s -> Math.exp(logHeight.applyAsDouble(s) + s);
        int steps = (int) ((edge(0) - NEAREST) / STEP);
        within = new double[steps + 1];
        double last = integrand.applyAsDouble(edge(steps));
        double rate = Math.log(integrand.applyAsDouble(edge(steps - 1)) / last) / STEP;
        double earlier = Math.log(integrand.applyAsDouble(edge(0)) / last) / (STEP * steps);
        within[steps] = last > 0 ? last / rate : 0;
        error = last > 0 ? Math.abs(within[steps] * (earlier / rate - 1)) : 0;
        for (int i = steps - 1; i >= 0; i--) {
            within[i] = within[i + 1] + Legendre.quadrature(integrand, edge(i + 1), edge(i));
        }
    }

    /** The zone itself if its power law is good, or if the pole does not lie exactly on a double. */
    static Segment refined(PoleZone zone, Integrand f) {
        if (f.typed().isEmpty() || f.isLong() || zone.drift() < 1e-13 || Math.abs(zone.reach()) < 1e-250) {
            return zone;
        }
        DoubleUnaryOperator logHeight = s -> Precise.at(
                        f.typed().orElseThrow(), DD.ofSum(zone.pole(), Math.copySign(Math.exp(s), zone.reach())))
                .logSize(f.shift());
        double rise = logHeight.applyAsDouble(NEAREST) - logHeight.applyAsDouble(NEAREST + 100);
        if (!(rise > 0.1 && rise < 100)) {
            return zone;
        }
        GradedZone graded = new GradedZone(zone, logHeight);
        return Math.abs(graded.mass() / zone.mass() - 1) < 0.5 ? graded : zone;
    }

    private double edge(int step) {
        return Math.log(Math.abs(zone.reach())) - STEP * step;
    }

    @Override
    public double from() {
        return zone.from();
    }

    @Override
    public double to() {
        return zone.to();
    }

    @Override
    public double mass() {
        return within[0];
    }

    @Override
    public double massBelow(double x) {
        double s = Math.min(edge(0), Math.log(Math.abs(x - zone.pole())));
        int last = within.length - 1;
        int step = (int) Math.min(last, (edge(0) - s) / STEP + 1);
        double near = s < edge(last)
                ? within[last] * Math.exp((s - edge(last)) * (1 - zone.exponent()))
                : within[step] + Legendre.quadrature(integrand, edge(step), s);
        return zone.reach() > 0 ? near : mass() - near;
    }

    @Override
    public double moment(int power, double centre) {
        return zone.moment(power, centre);
    }

    @Override
    public double error() {
        return error;
    }
}
