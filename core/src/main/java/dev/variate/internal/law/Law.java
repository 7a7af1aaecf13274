package dev.variate.internal.law;

import dev.variate.Spec;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What all built-in laws share: they are equal when their specs are. */
public abstract class Law {
    private final Spec spec;

    Law(Spec spec) {
        this.spec = spec;
    }

    public final Spec spec() {
        return spec;
    }

    static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    static double clamped(double probability) {
        return Math.max(0, Math.min(1, probability));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Law law && spec.equals(law.spec);
    }

    @Override
    public final int hashCode() {
        return spec.hashCode();
    }

    @Override
    public final String toString() {
        return spec.toString();
    }
}
