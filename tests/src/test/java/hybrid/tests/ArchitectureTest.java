package hybrid.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(
              Stream.concat(
                      Stream.of(
                              "framework-api",
                              "framework-core/engine",
                              "framework-core/assembly",
                              "framework-core/results",
                              "framework-core/analyses",
                              "framework-core/application")
                          .map(Fixtures.ROOT::resolve),
                      Arrays.stream(
                              Fixtures.ROOT
                                  .resolve("plugins")
                                  .toFile()
                                  .listFiles(File::isDirectory))
                          .map(File::toPath))
                  .map(module -> module.resolve("target/classes"))
                  .filter(Files::exists)
                  .toList());

  @Test
  void dependenciesPointOneWay() {
    classes()
        .that()
        .resideInAPackage("hybrid.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "hybrid.api..", "java..", "org.pf4j..", "org.jspecify..", "org.apache.commons..")
        .check(ALL);
    noClasses()
        .that()
        .resideInAPackage("hybrid.plugins..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("hybrid.core..", "hybrid.api.internal..")
        .check(ALL);
    noClasses()
        .that()
        .resideInAPackage("hybrid.core..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("hybrid.plugins..")
        .check(ALL);
    slices().matching("hybrid.plugins.(*)..").should().notDependOnEachOther().check(ALL);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("hybrid.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void theEngineKnowsNothingOfFish() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.engine", "..internal.graph", "..internal.sparse")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("hybrid.api.model", "hybrid.api.data", "hybrid.api.slots")
        .check(ALL);
  }

  @Test
  void theCoreNamesNoOption() throws IOException {
    List<String> types =
        Fixtures.CATALOG.options().stream()
            .filter(option -> option.type().contains("-"))
            .map(option -> '"' + option.type() + '"')
            .toList();
    try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve("framework-core/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file)).as(file.toString()).doesNotContain(types);
      }
    }
  }
}
