import org.jspecify.annotations.NullMarked;

/** Methods that invert the CDF. They are reached by name, so nothing is exported. */
@NullMarked
module dev.variate.methods.inversion {
    requires dev.variate.core;

    provides dev.variate.Method with
            dev.variate.inversion.Alias,
            dev.variate.inversion.GuideTable,
            dev.variate.inversion.SequentialSearch,
            dev.variate.inversion.BinarySearch,
            dev.variate.inversion.Bisection,
            dev.variate.inversion.Brent,
            dev.variate.inversion.Lookup,
            dev.variate.inversion.Newton,
            dev.variate.inversion.Secant,
            dev.variate.inversion.RegulaFalsi,
            dev.variate.inversion.PolynomialInversion,
            dev.variate.inversion.Quantile;
}
