import org.jspecify.annotations.NullMarked;

/** Markov chains, which are reached by name, and their diagnostics. */
@NullMarked
module dev.variate.methods.mcmc {
    requires transitive dev.variate.core;

    exports dev.variate.mcmc;

    provides dev.variate.Method with
            dev.variate.chain.AdaptiveMetropolis,
            dev.variate.chain.Componentwise,
            dev.variate.chain.Gibbs,
            dev.variate.chain.Independence,
            dev.variate.chain.MetropolisHastings,
            dev.variate.chain.Nuts,
            dev.variate.chain.RandomWalk,
            dev.variate.chain.Slice,
            dev.variate.chain.Tempering;
}
