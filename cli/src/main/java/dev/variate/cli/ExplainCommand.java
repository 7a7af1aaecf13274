package dev.variate.cli;

import dev.variate.Coverage;
import dev.variate.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code variate explain}. */
@Command(name = "explain", description = "Say which method draws from a law, why, and on what terms.")
final class ExplainCommand extends LawAction {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    int run() throws IOException {
        Plan plan = plan(variate.distribution(lawText));
        if (json) {
            asJson(plan).printTo(console);
        } else {
            console.print(asText(plan));
        }
        return 0;
    }

    private Json asJson(Plan plan) {
        List<Json> methods = new ArrayList<>();
        variate.fits(plan.law())
                .forEach((name, fit) -> methods.add(new Json()
                        .with("method", name)
                        .with("fits", fit.objection().isEmpty())
                        .with("why", fit.toString())));
        Work work = Work.of(variate, plan);
        Json json = new Json()
                .with("law", plan.law().spec().toString())
                .with("mean", plan.law().mean())
                .with("variance", plan.law().variance())
                .with(
                        "coverage",
                        plan.law().coverage().map(coverage -> coverage.name().toLowerCase(Locale.ROOT)))
                .with("method", plan.method())
                .with("reason", plan.reason())
                .with("recipe", plan.recipe().toString())
                .with("source", sourceName)
                .with("guarantee", plan.guarantee().name().toLowerCase(Locale.ROOT))
                .with("monotone", plan.isMonotone())
                .with("acceptance", plan.acceptance())
                .with("u_error", plan.measuredUError().orElse(plan.uError()))
                .with("u_error_bound", plan.uError())
                .with("evaluations_per_draw", work.evaluations())
                .with("steps_per_draw", work.steps())
                .with("hat", plan.hat().map(HatFigures::asJson))
                .with("setup_ms", setupMillis(plan))
                .with("table_bytes", plan.tableBytes())
                .with("methods", methods);
        plan.figures().forEach(json::withUnlessPresent);
        return json;
    }

    private String asText(Plan plan) {
        Table facts = new Table()
                .row("law", plan.law().spec().toString())
                .row("method", plan.method() + ", because " + plan.reason())
                .row("guarantee", guarantee(plan))
                .row("monotone", plan.isMonotone() ? "yes" : "no");
        plan.law()
                .coverage()
                .ifPresent(
                        coverage -> facts.row(
                                "coverage",
                                coverage == Coverage.PROVED
                                        ? "proved: bounds on the formula leave no room for missed mass"
                                        : "searched, not proved: a narrow peak far from every sample would be missed; give hints=[...] for any you know"));
        plan.acceptance().ifPresent(share -> facts.row("acceptance", String.format(Locale.ROOT, "%.6g", share)));
        plan.figures().forEach((name, figure) -> facts.row(name, Decimal.of(figure)));
        plan.warnings().forEach(warning -> facts.row("warning", warning));
        plan.hat().ifPresent(hat -> facts.row("hat", HatFigures.asText(hat)));
        Work.of(variate, plan).text().ifPresent(work -> facts.row("work a draw", work + ", the mean of a trial run"));
        facts.row(
                        "set-up",
                        Decimal.rough(setupMillis(plan)) + " ms in a cold JVM, " + plan.tableBytes()
                                + " bytes of tables")
                .row("recipe", "--method '" + plan.recipe() + "' --source " + sourceName);
        Table methods = new Table();
        variate.fits(plan.law())
                .forEach((name, fit) -> methods.row(name, (fit.objection().isEmpty() ? "fits: " : "no: it ") + fit));
        return facts + "\n" + methods;
    }

    private static String guarantee(Plan plan) {
        return switch (plan.guarantee()) {
            case EXACT -> "exact";
            case MARKOV_CHAIN -> "a Markov chain: the draws are dependent";
            case APPROXIMATE ->
                "approximate: the CDF of the draws is within " + Decimal.rough(plan.uError()) + " of the law's"
                        + (plan.measuredUError().isPresent()
                                ? "; the set-up measured "
                                        + Decimal.rough(plan.measuredUError().getAsDouble())
                                : "");
        };
    }

    private static double setupMillis(Plan plan) {
        return (double) plan.setupTime().toNanos() / 1e6;
    }
}
