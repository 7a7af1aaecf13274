package dev.variate.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @Test
    void theJobCompiles(@TempDir Path folder) throws IOException {
        Matcher job = Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("../docs/spark.md")));
        assertThat(job.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Job.java"), job.group(1));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
    }
}
