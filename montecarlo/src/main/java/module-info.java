import org.jspecify.annotations.NullMarked;

/** Monte Carlo integrals, point sets and stochastic processes. */
@NullMarked
module dev.variate.montecarlo {
    requires transitive dev.variate.core;

    exports dev.variate.montecarlo;

    provides dev.variate.Distribution.Catalogue with
            dev.variate.paths.ProcessCatalogue;
    provides dev.variate.Method with
            dev.variate.paths.Bridge,
            dev.variate.paths.CumulativeRate,
            dev.variate.paths.PrincipalComponents,
            dev.variate.paths.Sequential,
            dev.variate.paths.Thinning;
}
