package dev.variate.internal.continuous;

import dev.variate.ContinuousDistribution;
import dev.variate.Coverage;
import dev.variate.Parameter;
import dev.variate.Spec;
import dev.variate.VariateException;
import dev.variate.internal.law.LawFamily;
import dev.variate.internal.law.Parameters;
import dev.variate.internal.law.TabulatedLaw;
import dev.variate.internal.math.NumberText;
import dev.variate.internal.table.DensityTable;
import dev.variate.internal.table.Tabulation;
import java.util.Optional;

/** A law given by its density, as a formula or a lambda, up to a constant. */
public final class UserDensity extends TabulatedLaw {
    public static final LawFamily<ContinuousDistribution> FAMILY = LawFamily.continuous(
                    "density",
                    "your own density, which need not be normalised",
                    UserDensity::new,
                    Parameter.function("f"),
                    Parameters.LOWER_BOUND,
                    Parameters.UPPER_BOUND,
                    Parameter.numbers("hints").optional().keyed())
            .examples(
                    "x^1.5*exp(-x), 0, inf",
                    "1/x, 0.001, 10",
                    "1/sqrt(1 - x^2), -1, 1",
                    "if(x < 1 or x > 2, 1, 0), 0, 3");

    private final DensityTable table;

    private UserDensity(Spec spec) {
        super(spec, 0, 1, spec.number("lower"), spec.number("upper"));
        if (!(lower() < upper())) {
            throw VariateException.badValue(
                    "density", "upper", "above lower (" + NumberText.of(lower()) + ")", upper());
        }
        table = Tabulation.ofDensity(
                "density",
                spec.function("f"),
                lower(),
                upper(),
                spec.has("hints") ? spec.numbers("hints") : new double[0]);
    }

    @Override
    protected DensityTable table() {
        return table;
    }

    @Override
    public Optional<Coverage> coverage() {
        return Optional.of(table.coverage());
    }

    @Override
    protected double pdf(double x) {
        return table.density(x);
    }

    @Override
    protected double logPdf(double x) {
        return Math.log(pdf(x));
    }
}
