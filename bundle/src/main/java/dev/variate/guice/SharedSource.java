package dev.variate.guice;

import dev.variate.UniformSource;

/** The root source is a singleton, so any thread may draw from it. Its substreams take no lock. */
final class SharedSource implements UniformSource {
    private final UniformSource source;

    SharedSource(UniformSource source) {
        this.source = source;
    }

    @Override
    public synchronized long nextLong() {
        return source.nextLong();
    }

    @Override
    public synchronized void fill(long[] words) {
        source.fill(words);
    }

    @Override
    public synchronized void fill(double[] uniforms) {
        source.fill(uniforms);
    }

    @Override
    public UniformSource substream(long index) {
        return source.substream(index);
    }
}
