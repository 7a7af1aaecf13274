package dev.variate.spark;

import dev.variate.Variate;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A value that each executor makes once. Spark keeps one copy of a broadcast in each JVM, so no static cache is needed. */
final class PerExecutor<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Slot<T>> broadcast;

    PerExecutor(JavaSparkContext context, Maker<T> maker) {
        broadcast = context.broadcast(new Slot<>(maker));
    }

    T get() {
        return broadcast.value().get();
    }

    /** Frees the copies; it cannot be used again. */
    void release() {
        broadcast.destroy();
    }

    private static final class Slot<T> implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Maker<T> maker;
        private transient @Nullable T made;

        Slot(Maker<T> maker) {
            this.maker = maker;
        }

        /** A task's context class loader holds the job's jars, and so its plugins. */
        synchronized T get() {
            if (made == null) {
                made = maker.make(Variate.load());
            }
            return made;
        }
    }
}
