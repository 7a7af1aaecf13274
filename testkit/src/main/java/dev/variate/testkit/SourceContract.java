package dev.variate.testkit;

import dev.variate.UniformSource;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The contract of a {@link UniformSource.Provider}. It finds faults of seeding and plumbing; it is no test battery. */
public abstract class SourceContract extends Contract {
    protected SourceContract() {}

    /** The sources under test. */
    protected abstract List<UniformSource.Provider> sources();

    @TestFactory
    public final Stream<DynamicTest> plainSeedsGiveGoodStreams() {
        return sources().stream()
                .flatMap(source ->
                        LongStream.of(0, -1).boxed().flatMap(seed -> new SourceRules(source, seed, 0, 1 << 18).all()))
                .map(Rule::asTest);
    }

    @Property(seed = GENERATION_SEED, tries = 10)
    public final void anySeedAndSubstreamAreGood(
            @ForAll long seed, @ForAll @LongRange(max = Long.MAX_VALUE - 1) long substream) {
        sources().stream()
                .flatMap(source -> new SourceRules(source, seed, substream, 1 << 13).all())
                .forEach(Rule::check);
    }

    @Override
    final int subjects() {
        return sources().size();
    }
}
