import org.jspecify.annotations.NullMarked;

/** Methods for normal and exponential laws. They are reached by name, so nothing is exported. */
@NullMarked
module dev.variate.methods.normal {
    requires dev.variate.core;

    provides dev.variate.Method with
            dev.variate.normal.NormalPair,
            dev.variate.normal.StableAngle,
            dev.variate.normal.TwoRoots,
            dev.variate.normal.Ziggurat;
}
