package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, Parallel",
    "JDK_JAVA_OPTIONS, -Xss2m \"-XX:+UseG1GC\", G1",
    "JDK_JAVA_OPTIONS, @options.txt, Parallel",
    "_JAVA_OPTIONS, -XX:+UseParallelGC -Xss2m, Parallel",
    "HYBRID_JAVA_OPTS, -XX:+UseG1GC, G1",
    "HYBRID_JAVA_OPTS, -XX:+UseGCOverheadLimit, Serial"
  })
  void theUsersCollectorIsUsed(String variable, String options, String collector) throws Exception {
    Fixtures.write(folder.resolve("options.txt"), "-XX:+UseParallelGC");
    ProcessBuilder command = Fixtures.command(folder, Fixtures.HOME.resolve("hybrid"), "--version");
    command.environment().put(variable, options);
    command.environment().merge("HYBRID_JAVA_OPTS", " -Xlog:gc", String::concat);
    assertThat(Fixtures.run(command).ok().out()).contains("Using " + collector, "HYBRID ");
  }

  @Test
  void theUsersHeapIsUsedEvenIfItIsSmall() throws Exception {
    ProcessBuilder command = Fixtures.command(folder, Fixtures.HOME.resolve("hybrid"), "--version");
    command.environment().put("HYBRID_JAVA_OPTS", "-Xmx128m -Xlog:gc+init");
    assertThat(Fixtures.run(command).ok().out()).contains("Heap Max Capacity: 128M", "HYBRID ");
  }

  @Test
  void aMissingJavaIsNamed() throws Exception {
    ProcessBuilder command = Fixtures.command(folder, Fixtures.HOME.resolve("hybrid"), "--version");
    command.environment().put("JAVA_HOME", folder.toString());
    Fixtures.Exit exit = Fixtures.run(command);
    assertThat(exit.code()).isEqualTo(2);
    assertThat(exit.err()).contains("no Java was found");
  }
}
