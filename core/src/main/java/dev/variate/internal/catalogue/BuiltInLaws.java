package dev.variate.internal.catalogue;

import dev.variate.Distribution;
import dev.variate.internal.continuous.Cauchy;
import dev.variate.internal.continuous.Exponential;
import dev.variate.internal.continuous.Normal;
import dev.variate.internal.continuous.Uniform;
import dev.variate.internal.continuous.UserDensity;
import dev.variate.internal.discrete.Bernoulli;
import java.util.List;

/** The families that come with the core. */
public final class BuiltInLaws implements Distribution.Catalogue {
    @Override
    public List<Distribution.Family> families() {
        return List.of(
                Uniform.FAMILY, Normal.FAMILY, Exponential.FAMILY, Cauchy.FAMILY, UserDensity.FAMILY, Bernoulli.FAMILY);
    }
}
