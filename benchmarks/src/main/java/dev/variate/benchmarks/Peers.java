package dev.variate.benchmarks;

import dev.variate.UniformSource;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import umontreal.ssj.rng.RandomStream;

/** xoshiro256++ for each peer. */
final class Peers {
    private Peers() {}

    static UniformRandomProvider commons() {
        return RandomSource.XO_SHI_RO_256_PP.create(1L);
    }

    static RandomGenerator jdk() {
        return RandomGeneratorFactory.of("Xoshiro256PlusPlus").create(1);
    }

    static RandomStream ssj() {
        return new SsjStream(jdk());
    }

    /** SSJ's own generators are slower, which would flatter us. The benchmarks never move between substreams. */
    private record SsjStream(RandomGenerator generator) implements RandomStream {
        @Override
        public double nextDouble() {
            return UniformSource.toDouble(generator.nextLong());
        }

        @Override
        public int nextInt(int least, int greatest) {
            return generator.nextInt(least, greatest + 1);
        }

        @Override
        public void nextArrayOfDouble(double[] out, int start, int count) {
            for (int i = 0; i < count; i++) {
                out[start + i] = nextDouble();
            }
        }

        @Override
        public void nextArrayOfInt(int least, int greatest, int[] out, int start, int count) {
            for (int i = 0; i < count; i++) {
                out[start + i] = nextInt(least, greatest);
            }
        }

        @Override
        public void resetStartStream() {}

        @Override
        public void resetStartSubstream() {}

        @Override
        public void resetNextSubstream() {}
    }
}
