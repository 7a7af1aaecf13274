package dev.variate.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs a contract's tests and keeps what they complain of. */
final class Failures {
    private Failures() {}

    static List<String> of(Stream<DynamicTest> tests) {
        List<String> messages = new ArrayList<>();
        tests.forEach(test -> {
            try {
                test.getExecutable().execute();
            } catch (Throwable failure) {
                messages.add(failure.getMessage());
            }
        });
        return messages;
    }
}
