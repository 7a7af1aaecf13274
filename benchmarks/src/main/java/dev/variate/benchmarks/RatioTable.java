package dev.variate.benchmarks;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the jobs whose names match, and prints ours beside the fastest peer as a Markdown table. */
public final class RatioTable {
    private static final int FORKS = Integer.getInteger("forks", 2);

    private record Time(String contender, Result<?> result, double scale) {
        double nanos() {
            return scale * result.getScore();
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f ± %.2f", nanos(), scale * result.getScoreError());
        }
    }

    private RatioTable() {}

    public static void main(String[] args) throws RunnerException {
        List<String> words = new ArrayList<>(List.of(args));
        boolean vector = words.remove("--vector");
        Pattern wanted = Pattern.compile(String.join("|", words));
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        if (words.contains("--chains")) {
            ChainTable.print(out);
            return;
        }
        if (words.contains("--integrals")) {
            IntegralRace.print(out);
            return;
        }
        out.println(
                "| job | ours, ns | fastest peer | peer, ns | ratio | ratio through `next()` |\n|---|---|---|---|---|---|");
        for (Job job : Jobs.all()) {
            if (wanted.matcher(job.name()).find()) {
                out.println(row(job, vector));
            }
        }
    }

    private static String row(Job job, boolean vector) throws RunnerException {
        Map<String, Time> times = new HashMap<>();
        for (String contender : job.contenders().keySet()) {
            times.put(contender, measure(job, contender, vector));
        }
        Time ours = Objects.requireNonNull(times.remove(Job.OURS));
        Time singly = times.remove(Job.OURS_SINGLY);
        Time peer = Collections.min(times.values(), Comparator.comparingDouble(Time::nanos));
        return String.join(
                        " | ",
                        "| " + job.name(),
                        ours.toString(),
                        peer.contender,
                        peer.toString(),
                        ratio(peer, ours),
                        singly == null ? "" : ratio(peer, singly))
                + " |";
    }

    private static String ratio(Time peer, Time ours) {
        return String.format(Locale.ROOT, "%.2f", peer.nanos() / ours.nanos());
    }

    static ChainedOptionsBuilder options(String benchmark, String entry, int warmUps) {
        return new OptionsBuilder()
                .include(benchmark)
                .param("entry", entry)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(FORKS)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(400))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(300))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static Time measure(Job job, String contender, boolean vector) throws RunnerException {
        var options = options(
                        "\\." + Race.class.getSimpleName() + "\\.",
                        job.name() + "|" + contender,
                        job.isSetUp() ? 15 : 4)
                .jvmArgs(vector ? new String[] {"--add-modules=jdk.incubator.vector"} : new String[0]);
        return new Time(
                contender,
                // A fork's warnings would otherwise land in the table.
                new Runner(options.build(), OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT))
                        .runSingle()
                        .getPrimaryResult(),
                job.isSetUp() ? Job.SIZE / 1000.0 : 1);
    }
}
