package dev.variate.benchmarks;

import dev.variate.ContinuousSampler;
import dev.variate.DiscreteDistribution;
import dev.variate.DiscreteSampler;
import dev.variate.Preference;
import dev.variate.Variate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * One row of the table: a task, and everyone's way of doing it 4,096 times.
 *
 * @param contenders set-up is left until a fork asks, so that it sees only its own contender's classes
 */
record Job(String name, Map<String, Supplier<Runnable>> contenders) {
    static final int SIZE = 4096;
    static final String OURS = "variate";
    static final String OURS_SINGLY = "variate next()";

    /** A job whose name starts so is done once a call, and takes longer to warm up. */
    static final String SET_UP = "set-up";

    boolean isSetUp() {
        return name.startsWith(SET_UP);
    }

    static Job named(String name) {
        return new Job(name, new LinkedHashMap<>());
    }

    static Job continuous(String name, String law, Preference preference) {
        Supplier<ContinuousSampler> sampler = () -> {
            Variate variate = Variate.load();
            return variate.plan(variate.continuous(law), preference).sampler(variate.source(1));
        };
        return named(name).doubles(OURS_SINGLY, () -> sampler.get()::next).with(OURS, () -> {
            ContinuousSampler bound = sampler.get();
            double[] out = new double[SIZE];
            return () -> bound.fill(out);
        });
    }

    static Job discrete(String name, Supplier<DiscreteDistribution> law) {
        Supplier<DiscreteSampler> sampler = () -> {
            Variate variate = Variate.load();
            return variate.plan(law.get()).sampler(variate.source(1));
        };
        return named(name).longs(OURS_SINGLY, () -> sampler.get()::next).with(OURS, () -> {
            DiscreteSampler bound = sampler.get();
            long[] out = new long[SIZE];
            return () -> bound.fill(out);
        });
    }

    static Job discrete(String law) {
        return discrete(law, () -> Variate.load().discrete(law));
    }

    static Job continuous(String law) {
        return continuous(law, law, Preference.FASTEST);
    }

    Job with(String contender, Supplier<Runnable> task) {
        contenders.put(contender, task);
        return this;
    }

    Job doubles(String contender, Supplier<DoubleSupplier> setUp) {
        return with(contender, () -> {
            DoubleSupplier draw = setUp.get();
            double[] out = new double[SIZE];
            return () -> {
                for (int i = 0; i < SIZE; i++) {
                    out[i] = draw.getAsDouble();
                }
            };
        });
    }

    Job longs(String contender, Supplier<LongSupplier> setUp) {
        return with(contender, () -> {
            LongSupplier draw = setUp.get();
            long[] out = new long[SIZE];
            return () -> {
                for (int i = 0; i < SIZE; i++) {
                    out[i] = draw.getAsLong();
                }
            };
        });
    }

    /** Each draw gets its own parameter, from 1/2 to 3/2. */
    Job varying(String contender, Supplier<DoubleUnaryOperator> setUp) {
        return with(contender, () -> {
            DoubleUnaryOperator draw = setUp.get();
            double[] points = Peers.jdk().doubles(SIZE, 0.5, 1.5).toArray();
            double[] out = new double[SIZE];
            return () -> {
                for (int i = 0; i < SIZE; i++) {
                    out[i] = draw.applyAsDouble(points[i]);
                }
            };
        });
    }
}
