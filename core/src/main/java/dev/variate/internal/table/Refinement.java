package dev.variate.internal.table;

import dev.variate.error.VariateException;
import dev.variate.internal.syntax.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Cuts the line into segments on which a density is known to double precision, always halving the panel that could
 * hide the most mass. For a formula, interval bounds say how much that is; a lambda is only sampled.
 */
final class Refinement {
    /** Far below any u-error, so that tails keep their shape and moments converge. */
    private static final double NEGLIGIBLE = 1e-30;

    private static final int MAX_CUTS = 100_000;
    private static final int MAX_POLES = 200;

    private final String owner;
    private final Integrand integrand;
    private final DoubleUnaryOperator f;
    private final NavigableSet<Double> anchors;
    private final List<Segment> settled = new ArrayList<>();
    private final PriorityQueue<Panel> open =
            new PriorityQueue<>(Comparator.comparingDouble(this::worry).reversed());
    private boolean suspicious = true;
    private int cuts;
    private double resolvedMass;

    private Refinement(String owner, Integrand integrand, NavigableSet<Double> anchors) {
        this.owner = owner;
        this.integrand = integrand;
        this.f = integrand.f();
        this.anchors = anchors;
    }

    /** The segments from left to right. Hints are places where the density may have a narrow feature. */
    static List<Segment> of(String owner, Integrand f, double lower, double upper, double[] hints) {
        NavigableSet<Double> anchors = new TreeSet<>(
                List.of(Math.max(lower, -Double.MAX_VALUE) + 0.0, Math.min(upper, Double.MAX_VALUE) + 0.0));
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(hints))
                .filter(x -> x > lower && x < upper)
                .forEach(x -> anchors.add(x + 0.0));
        int budget = f.cutsIn(3);
        for (int poles = 0; poles <= MAX_POLES && budget > 0; poles++) {
            Refinement refinement = new Refinement(owner, f, anchors);
            OptionalDouble pole = refinement.run(Math.min(MAX_CUTS, Math.min(budget, f.cutsIn(2))));
            budget -= refinement.cuts + anchors.size();
            if (pole.isEmpty()) {
                return refinement.settled.stream()
                        .map(segment -> segment instanceof PoleZone zone ? GradedZone.refined(zone, f) : segment)
                        .sorted(Comparator.comparingDouble(Segment::from))
                        .toList();
            }
            anchors.add(pole.getAsDouble());
        }
        throw new VariateException(
                owner + ": the function has too many poles: the search stopped after about " + anchors.size());
    }

    /** Ends early with the place of a pole that is not yet an anchor. */
    private OptionalDouble run(int budget) {
        for (double anchor : anchors.headSet(anchors.last())) {
            start(anchor, Objects.requireNonNull(anchors.higher(anchor)));
        }
        for (; cuts < budget && !open.isEmpty() && worry(open.element()) > NEGLIGIBLE * resolvedMass; cuts++) {
            if (cuts == budget / 2 && !integrand.isLong()) {
                dropSuspicion();
            }
            Panel panel = open.remove();
            if (panel.roughness > 1e-3 && panel.width() < 0x1p13 * panel.ulp()) {
                double summit = PoleZone.summit(f, panel.cut(), anchors.first(), anchors.last());
                if (!anchors.contains(summit)
                        && (zone(summit, anchors.first()).isPresent()
                                || zone(summit, anchors.last()).isPresent())) {
                    return OptionalDouble.of(summit);
                }
            }
            resolvedMass -= panel.resolved ? panel.mass() : 0;
            add(new Panel(integrand, panel.from(), panel.cut(), panel.roughness));
            add(new Panel(integrand, panel.cut(), panel.to(), panel.roughness));
        }
        settled.addAll(open);
        return OptionalDouble.empty();
    }

    private double worry(Panel panel) {
        return (suspicious || panel.isWide() ? Math.max(panel.error(), panel.suspicion) : panel.error()) + panel.noise;
    }

    /** Noise averages out over more samples, so a noisy panel is cut until its share is small. */
    private boolean isLoud(Panel panel) {
        return panel.noise > 5e-14 * resolvedMass && !panel.isIndivisible();
    }

    /** Bounds that stay loose, as those of sin(x)^2 + cos(x)^2 do, must not starve the quadrature. */
    private void dropSuspicion() {
        List<Panel> panels = new ArrayList<>(open);
        open.clear();
        suspicious = false;
        open.addAll(panels);
    }

    private void add(Panel panel) {
        resolvedMass += panel.resolved ? panel.mass() : 0;
        boolean faintNoise = panel.stalled && panel.roughness < 1e-4 && worry(panel) < 1e-17 * resolvedMass;
        boolean looselyBounded = panel.resolved && panel.suspicion < 1e-17 * resolvedMass;
        if (panel.noise > 0
                ? isLoud(panel) || (suspicious && !looselyBounded && panel.suspicion > 0)
                : worry(panel) > 0 && !faintNoise && !looselyBounded) {
            open.add(panel);
        } else {
            settled.add(panel);
        }
    }

    private Optional<PoleZone> zone(double point, double towards) {
        Optional<PoleZone> zone =
                Math.abs(point) == Double.MAX_VALUE ? Optional.empty() : PoleZone.probe(f, point, towards - point);
        if (zone.isPresent() && !zone.get().isIntegrable()) {
            throw new VariateException(owner + ": the function has infinite mass near " + NumberText.rough(point)
                    + ", where it grows like the distance to the power "
                    + NumberText.rough(-zone.get().exponent()));
        }
        return zone;
    }

    /** Makes the first panels between two anchors, which never lie on both sides of zero. */
    private void start(double left, double right) {
        Optional<PoleZone> leftZone = zone(left, right);
        Optional<PoleZone> rightZone = zone(right, left);
        Stream.concat(leftZone.stream(), rightZone.stream()).forEach(settled::add);
        double from = leftZone.map(PoleZone::to).orElse(left);
        double to = rightZone.map(PoleZone::from).orElse(right);
        DoubleStream cuts =
                integrand.tree().isPresent() ? DoubleStream.of(-1, 1) : Arrays.stream(Grids.coarse(left, right));
        double previous = from;
        for (double cut : DoubleStream.concat(cuts.filter(x -> x > from && x < to), DoubleStream.of(to))
                .sorted()
                .toArray()) {
            if (cut > previous) {
                add(new Panel(integrand, previous, cut, Double.POSITIVE_INFINITY));
            }
            previous = cut;
        }
    }
}
