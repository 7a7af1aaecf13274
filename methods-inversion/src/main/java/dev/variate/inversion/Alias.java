package dev.variate.inversion;

import dev.variate.ContinuousDistribution;
import dev.variate.DiscreteDistribution;
import dev.variate.Distribution;
import dev.variate.Fit;
import dev.variate.Kernel;
import dev.variate.Method;
import dev.variate.Plan;
import dev.variate.Setup;
import dev.variate.VariateException;
import java.util.Arrays;

/**
 * Weights, or the body of any discrete law, from an {@link AliasTable}: one word and one look-up a draw. Each tail is an
 * outcome of its own, so none is cut. Exact, not monotone.
 */
public final class Alias implements Method {
    @Override
    public String name() {
        return "alias";
    }

    @Override
    public String description() {
        return "weights or any narrow discrete law, in constant time from a table";
    }

    @Override
    public Fit fit(Distribution law) {
        if (law.spec().is("categorical")) {
            return Fit.exact(1.3).withSetupMicros(1);
        }
        if (!(law instanceof DiscreteDistribution discrete)) {
            return Fit.no("needs a discrete law");
        }
        if (law.hasApproximateCdf()) {
            return Fit.no("needs exact masses, which a numerical convolution does not give");
        }
        Window window = Window.of(discrete);
        return window.holdsBody()
                ? Fit.exact(1.3).withSetupMicros(0.1 * window.size())
                : Fit.no("needs a law with its mass on at most " + Window.MAX_SIZE + " values in a row");
    }

    @Override
    public Plan plan(Distribution law, Setup setup) {
        return law.spec().is("categorical")
                ? listed(law, setup)
                : windowed(Window.of((DiscreteDistribution) law), setup);
    }

    private static Plan listed(Distribution law, Setup setup) {
        AliasTable table = new AliasTable(law.spec().numbers("weights"));
        double[] values = law.spec().has("values") ? law.spec().numbers("values") : new double[0];
        setup.tableBytes(table.bytes() + (long) values.length * Double.BYTES);
        if (law instanceof ContinuousDistribution) {
            return setup.doubleBlocks(source -> {
                long[] picks = new long[Kernel.BLOCK];
                return block -> {
                    source.fill(picks);
                    table.pick(picks, 0, Integer.MAX_VALUE);
                    Arrays.setAll(block, i -> values[(int) picks[i]] + 0.0);
                };
            });
        }
        return setup.longBlocks(source -> block -> {
            source.fill(block);
            table.pick(block, 0, Integer.MAX_VALUE);
            if (values.length > 0) {
                Arrays.setAll(block, i -> (long) values[(int) block[i]]);
            }
        });
    }

    private static Plan windowed(Window window, Setup setup) {
        int size = window.size();
        double[] masses = new double[size + 2];
        Arrays.setAll(
                masses,
                i -> i < size
                        ? window.law().mass(window.first() + i)
                        : i == size ? window.massBelow() : window.massAbove());
        double total = Arrays.stream(masses).sum();
        if (!(Math.abs(total - 1) < 1e-6)) {
            throw new VariateException(
                    "alias: the masses and tails of " + window.law().spec().name() + " sum to " + total + ", not 1");
        }
        AliasTable table = new AliasTable(masses);
        return setup.tableBytes(table.bytes()).longBlocks(source -> block -> {
            source.fill(block);
            if (table.pick(block, window.first(), size)) {
                Arrays.setAll(
                        block,
                        i -> block[i] - window.first() < size
                                ? block[i]
                                : window.fromTail(block[i] - window.first() > size, source.nextDouble()));
            }
        });
    }
}
