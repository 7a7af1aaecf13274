package dev.variate.cli;

import dev.variate.Distribution;
import dev.variate.Guarantee;
import dev.variate.Parameter;
import dev.variate.Plan;
import dev.variate.VariateException;
import dev.variate.check.GoodnessOfFit;
import dev.variate.check.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code variate check}. */
@Command(name = "check", description = "Draw from a law and test the draws against it. Exits 1 if they fail.")
final class CheckCommand extends LawAction {
    /** The chance that a right method fails. */
    private static final double FALSE_ALARM = 1e-6;

    private static final long DEFAULT_DRAWS = 1_000_000;

    /** With no -n, a slow method gets as many draws as its declared cost allows in this time. */
    private static final double DEFAULT_NANOS = 2e9;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            converter = Counts.Testable.class,
            description = "Draws for each method, at least 2000. The default is 1e6, or fewer for a slow method.")
    @Nullable
    Long count;

    @Option(names = "--all-methods", description = "Check every method that fits, side by side.")
    boolean allMethods;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    private record Result(Plan plan, long draws, Report report) {
        boolean passes() {
            return report.pValue() > FALSE_ALARM;
        }

        String verdict() {
            return passes() ? "pass" : "fail";
        }
    }

    @Override
    int run() throws IOException {
        Distribution law = variate.distribution(lawText);
        List<Plan> plans = allMethods ? everyPlan(law) : List.of(plan(law));
        long seed = announceSeed();
        List<Result> results = plans.stream().map(this::check).toList();
        if (json) {
            new Json()
                    .with("law", law.spec().toString())
                    .with("seed", seed)
                    .with("results", results.stream().map(CheckCommand::asJson).toList())
                    .printTo(console);
        } else {
            console.print(asText(results));
            if (allMethods) {
                console.print(
                        "The other methods do not fit (variate explain says why), refused at set-up, need options, or are chains.\n");
            }
        }
        return results.stream().allMatch(Result::passes) ? 0 : 1;
    }

    private List<Plan> everyPlan(Distribution law) {
        if (method != null) {
            throw new VariateException("give --all-methods or --method, not both");
        }
        List<Plan> plans = new ArrayList<>();
        variate.fits(law).forEach((name, fit) -> {
            if (fit.objection().isEmpty()
                    && (fit.isMonotone() || !monotone)
                    && fit.guarantee() != Guarantee.MARKOV_CHAIN
                    && !needsOptions(name)) {
                try {
                    plans.add(variate.plan(law, name));
                } catch (VariateException refusal) {
                    if (!fit.isTentative()) {
                        console.warn("left out " + name + ": " + refusal.getMessage());
                    }
                }
            }
        });
        if (plans.isEmpty()) {
            // This gives the cause, if a set-up found one.
            plans.add(plan(law));
        }
        return plans;
    }

    private boolean needsOptions(String name) {
        return variate.methods().stream()
                .anyMatch(one -> one.name().equals(name)
                        && one.plugin().options().stream().anyMatch(Parameter::isRequired));
    }

    private Result check(Plan plan) {
        double nanos = Work.nanosPerDraw(variate, plan);
        long draws = count != null
                ? count
                : (long) Math.max(GoodnessOfFit.MIN_DRAWS, Math.min(DEFAULT_DRAWS, DEFAULT_NANOS / nanos));
        return new Result(
                plan,
                draws,
                plan.chains().isPresent()
                        ? GoodnessOfFit.testChain(plan, variate.plan(plan.law()), source.substream(0), draws)
                        : GoodnessOfFit.test(plan, source.substream(0), draws));
    }

    private static Json asJson(Result result) {
        return new Json()
                .with("method", result.plan.method())
                .with("verdict", result.verdict())
                .with("p_value", result.report.pValue())
                .with("n", result.draws)
                .with("acceptance_expected", result.plan.acceptance())
                .with("acceptance_observed", result.report.observedAcceptance())
                .with("hat", result.plan.hat().map(HatFigures::asJson))
                .with("ns_per_draw", result.report.nanosPerDraw())
                .with("evaluations_per_draw", result.report.evaluationsPerDraw())
                .with("steps_per_draw", result.report.stepsPerDraw())
                .with(
                        "tests",
                        result.report.findings().stream()
                                .map(finding -> new Json()
                                        .with("test", finding.test())
                                        .with("p_value", finding.pValue())
                                        .with("detail", finding.detail()))
                                .toList());
    }

    private static String asText(List<Result> results) {
        Table table = new Table()
                .row(
                        "method",
                        "verdict",
                        "p-value",
                        "draws",
                        "acceptance",
                        "observed",
                        "ns a draw",
                        "work a draw",
                        "weakest test");
        for (Result result : results) {
            table.row(
                    result.plan.method(),
                    result.verdict(),
                    Decimal.rough(result.report.pValue()),
                    Long.toString(result.draws),
                    share(result.plan.acceptance()),
                    share(result.report.observedAcceptance()),
                    Decimal.rough(result.report.nanosPerDraw()),
                    new Work(result.report.evaluationsPerDraw(), result.report.stepsPerDraw())
                            .text()
                            .orElse("-"),
                    result.report.worst().test());
        }
        StringBuilder text = new StringBuilder(table.toString());
        for (Result result : results) {
            result.report.findings().stream()
                    .filter(finding -> !result.passes() && !(finding.pValue() > FALSE_ALARM))
                    .forEach(finding -> text.append("\n" + result.plan.method() + ": " + finding));
        }
        if (results.get(0).plan.chains().isPresent()) {
            text.append(
                    "\nA chain is tested for leaving the law unchanged. Whether it mixes is for variate mcmc to say.");
        }
        return text
                + "\nThe p-value is the weakest test's times the number of tests, capped at 1. A method fails below 1e-6.\n";
    }

    private static String share(OptionalDouble share) {
        return share.isPresent() ? String.format(Locale.ROOT, "%.5f", share.getAsDouble()) : "-";
    }
}
