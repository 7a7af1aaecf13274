package dev.variate.internal.source;

import dev.variate.UniformSource;

/** Plain loops. C2 vectorises the step only while every array is read at the same index. */
final class PlainKernels implements Kernels {
    @Override
    public void step(long[] s0, long[] s1, long[] s2, long[] s3, long[] out) {
        for (int i = 0; i < LaneXoshiro.LANES; i++) {
            long a = s0[i];
            long b = s1[i];
            long c = s2[i] ^ a;
            long d = s3[i];
            out[i] = Long.rotateLeft(a + d, 23) + a;
            d ^= b;
            s1[i] = b ^ c;
            s0[i] = a ^ d;
            s2[i] = c ^ (b << 17);
            s3[i] = Long.rotateLeft(d, 45);
        }
    }

    @Override
    public void toDoubles(long[] words, int from, double[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = UniformSource.toDouble(words[from + i]);
        }
    }
}
