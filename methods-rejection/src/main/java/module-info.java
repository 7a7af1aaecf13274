import org.jspecify.annotations.NullMarked;

/** Rejection methods, which are reached by name, and draws whose parameters change each time. */
@NullMarked
module dev.variate.methods.rejection {
    requires transitive dev.variate.core;

    exports dev.variate.draw;

    provides dev.variate.Method with
            dev.variate.hats.Box,
            dev.variate.hats.BoxHat,
            dev.variate.hats.Envelope,
            dev.variate.hats.LinearHat,
            dev.variate.hats.RatioOfUniforms,
            dev.variate.hats.StepHat,
            dev.variate.hats.Transformed,
            dev.variate.hats.TransformedDensity,
            dev.variate.hats.Wallace,
            dev.variate.rejection.ConditionalBinomials,
            dev.variate.rejection.CubedNormal,
            dev.variate.rejection.FisherYates,
            dev.variate.rejection.NormalisedGammas,
            dev.variate.rejection.Pruefer,
            dev.variate.rejection.GammaRatio,
            dev.variate.rejection.LogConcave,
            dev.variate.rejection.Slabs,
            dev.variate.rejection.Mixing,
            dev.variate.rejection.RejectionInversion,
            dev.variate.rejection.TransformedCounts,
            dev.variate.rejection.WholeRange,
            dev.variate.rejection.WrappedCauchy;
}
