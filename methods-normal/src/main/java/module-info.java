import org.jspecify.annotations.NullMarked;

/** Methods for normal and exponential laws. They are reached by name, so nothing is exported. */
@NullMarked
module dev.variate.methods.normal {
    requires dev.variate.core;

    provides dev.variate.Method with
            dev.variate.geometry.Bartlett,
            dev.variate.geometry.Cholesky,
            dev.variate.geometry.CircleAngle,
            dev.variate.geometry.CopulaScores,
            dev.variate.geometry.Eigen,
            dev.variate.geometry.GramSchmidt,
            dev.variate.geometry.HeightAngle,
            dev.variate.geometry.NormalisedNormals,
            dev.variate.geometry.ScaledNormal,
            dev.variate.normal.BoxMuller,
            dev.variate.normal.NormalInverse,
            dev.variate.normal.NormalRational,
            dev.variate.normal.Polar,
            dev.variate.normal.NormalPair,
            dev.variate.normal.StableAngle,
            dev.variate.normal.TwoRoots,
            dev.variate.normal.Ziggurat;
}
