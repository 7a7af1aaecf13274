package dev.variate.internal.method;

import dev.variate.ContinuousDistribution;
import dev.variate.ContinuousPlan;
import dev.variate.ContinuousSampler;
import dev.variate.DiscreteDistribution;
import dev.variate.DiscretePlan;
import dev.variate.DiscreteSampler;
import dev.variate.Distribution;
import dev.variate.Fit;
import dev.variate.Method;
import dev.variate.Plan;
import dev.variate.Setup;
import dev.variate.internal.built.Affine;
import dev.variate.internal.built.Total;
import dev.variate.internal.law.Atoms;
import dev.variate.internal.law.Derived;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;

/** Draws from a simpler law and applies a function. */
public final class Mapping implements Method {
    @Override
    public String name() {
        return "mapping";
    }

    @Override
    public String description() {
        return "a function of a draw from a simpler law, such as exp of a normal";
    }

    @Override
    public Fit fit(Distribution law) {
        if (law instanceof Derived derived && !derived.isExact()) {
            return Fit.no("needs the inner law to have a formula for its quantile");
        }
        return law instanceof Derived
                        || law instanceof Affine
                        || closedForm(law).isPresent()
                ? Fit.exact(12)
                : Fit.no("needs a law that is a function of a simpler one");
    }

    private static Optional<Distribution> closedForm(Distribution law) {
        return law instanceof Total.Holder sum ? sum.total().closedForm() : Optional.empty();
    }

    @Override
    public Plan plan(Distribution law, Setup setup) {
        if (law instanceof Affine affine) {
            return counts(setup, affine.base(), affine::fromBase);
        }
        if (law instanceof Atoms atoms) {
            DiscretePlan base = setup.part(atoms.base());
            return setup.doubleBlocks(source -> {
                DiscreteSampler draws = base.sampler(source);
                return block -> Arrays.setAll(block, i -> atoms.valueAt(draws.next()));
            });
        }
        if (law instanceof Derived derived) {
            return reals(setup, (ContinuousDistribution) derived.base(), derived::fromBase);
        }
        Distribution same = closedForm(law).orElseThrow();
        return same instanceof DiscreteDistribution discrete
                ? counts(setup, discrete, k -> k)
                : reals(setup, (ContinuousDistribution) same, x -> x);
    }

    private static Plan reals(Setup setup, ContinuousDistribution law, DoubleUnaryOperator map) {
        ContinuousPlan base = setup.part(law);
        return setup.doubleBlocks(source -> {
            ContinuousSampler draws = base.sampler(source);
            return block -> {
                draws.fill(block);
                for (int i = 0; i < block.length; i++) {
                    block[i] = map.applyAsDouble(block[i]);
                }
            };
        });
    }

    private static Plan counts(Setup setup, DiscreteDistribution law, LongUnaryOperator map) {
        DiscretePlan base = setup.part(law);
        return setup.longBlocks(source -> {
            DiscreteSampler draws = base.sampler(source);
            return block -> {
                draws.fill(block);
                for (int i = 0; i < block.length; i++) {
                    block[i] = map.applyAsLong(block[i]);
                }
            };
        });
    }
}
