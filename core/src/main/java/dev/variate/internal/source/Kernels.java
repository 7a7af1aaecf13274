package dev.variate.internal.source;

import java.util.Optional;

/** The two loops of the default source that the Vector API can speed up. Every version gives the same bits. */
interface Kernels {
    Kernels BEST = load();

    /** Steps each lane of xoshiro256++ twice, which halves the loads and stores of its state. Each array has an entry a lane. */
    void step(long[] s0, long[] s1, long[] s2, long[] s3, long[] first, long[] second);

    /** Converts {@code count} words by the rule of {@code UniformSource.toDouble}. */
    void toDoubles(long[] words, int from, double[] out, int to, int count);

    /** The Vector API is an opt-in, because its module prints a warning when the JVM starts. */
    private static Kernels load() {
        Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectors.isEmpty()) {
            return new PlainKernels();
        }
        Kernels.class.getModule().addReads(vectors.get());
        try {
            Class<?> type = Class.forName(Kernels.class.getPackageName() + ".VectorKernels");
            return type.asSubclass(Kernels.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The processor has no wide vectors, or this JDK has changed the incubating API.
            return new PlainKernels();
        }
    }
}
