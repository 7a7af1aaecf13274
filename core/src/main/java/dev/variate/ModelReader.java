package dev.variate;

import dev.variate.internal.formula.ModelBuilder;
import dev.variate.internal.formula.TreeBuilder;
import dev.variate.internal.syntax.Syntax;
import dev.variate.internal.syntax.SyntaxError;
import dev.variate.internal.vector.UserJoint;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Reads a typed density as a model: it may have any number of free names, and sums over data. */
final class ModelReader {
    private final Syntax.Call call;
    private final List<Parameter> parameters;
    private final Optional<Columns> data;

    ModelReader(Syntax.Call call, List<Parameter> parameters, Optional<Columns> data) {
        this.call = call;
        this.parameters = parameters;
        this.data = data;
    }

    static boolean takes(String family) {
        return family.equals("density") || family.equals("log_density");
    }

    /** Empty if the call is an ordinary law of one variable, which knows its CDF. */
    Optional<Distribution> read(TreeBuilder.LawReader laws, ToDoubleFunction<Syntax> number) {
        Ranges ranges = new Ranges(call, parameters);
        Map<String, Syntax> given = ArgumentBinder.match(ranges.rest(), ranges.parameters());
        Syntax f = Objects.requireNonNull(given.get("f"));
        JointFormula formula = new ModelBuilder(laws, ranges.keys(), data).joint(f, call.textOf(f));
        List<String> variables = formula.variables();
        if (variables.size() <= 1 && data.isEmpty()) {
            return Optional.empty();
        }
        if (variables.isEmpty()) {
            throw new SyntaxError("the formula has no parameter to draw: each name in it is a column", f.at());
        }
        Spec spec = ranges.addTo(Spec.of(call.name()).withJoint("f", formula), number);
        Syntax lower = given.get("lower");
        Syntax upper = given.get("upper");
        if (ranges.keys().size() == 1 || variables.size() == 1) {
            spec = spec.withRange(
                    variables.get(0),
                    lower == null ? Double.NEGATIVE_INFINITY : number.applyAsDouble(lower),
                    upper == null ? Double.POSITIVE_INFINITY : number.applyAsDouble(upper));
        } else if (given.size() > 1) {
            throw new SyntaxError(
                    "the formula has the variables " + String.join(", ", variables)
                            + "; say whose bounds these are, as in " + variables.get(0) + "=[0, inf]",
                    call.at());
        }
        for (String variable : variables.subList(spec.variables().size(), variables.size())) {
            spec = spec.withRange(variable, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return Optional.of(new UserJoint(spec));
    }
}
