package dev.variate.guice;

import dev.variate.Plan;
import dev.variate.Sampler;
import dev.variate.UniformSource;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out the samplers of one name. Names have streams of their own, so a new binding disturbs no other. */
final class NamedSamplers {
    private final Plan plan;
    private final UniformSource streams;
    private final AtomicLong made = new AtomicLong();

    NamedSamplers(String name, Plan plan, UniformSource root) {
        this.plan = plan;
        long hash = java.util
                .UUID
                .nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
        this.streams = root.substream(hash & Long.MAX_VALUE);
    }

    Sampler next() {
        return plan.sampler(streams.substream(made.getAndIncrement()));
    }
}
