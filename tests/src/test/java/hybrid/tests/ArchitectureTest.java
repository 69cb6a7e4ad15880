package hybrid.tests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** The modules of the core. Each may use only those before it. */
  static final List<String> MODULES =
      List.of("engine", "assembly", "results", "analyses", "application");

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      Stream.of(Fixtures.ROOT.resolve("framework-api")),
                      MODULES.stream().map(ArchitectureTest::folder),
                      Arrays.stream(
                              Fixtures.ROOT
                                  .resolve("plugins")
                                  .toFile()
                                  .listFiles(File::isDirectory))
                          .map(File::toPath))
                  .flatMap(modules -> modules)
                  .map(module -> module.resolve("target/classes"))
                  .filter(Files::exists)
                  .toList());

  static Path folder(String module) {
    return Fixtures.ROOT.resolve("framework-core").resolve(module);
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    String place = "/framework-core/" + module + "/target/classes/";
    return DescribedPredicate.describe(
        "are in the module " + module,
        type ->
            type.getSource()
                .filter(source -> source.getUri().toString().contains(place))
                .isPresent());
  }

  private static void assertKnowsNothingOf(
      String module, DescribedPredicate<? super JavaClass> others) {
    noClasses().that(in(module)).should().dependOnClassesThat(others).check(ALL);
  }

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
  void theListOfModulesIsWhole() {
    assertThat(
            folder("")
                .toFile()
                .list((parent, name) -> new File(parent, name + "/pom.xml").exists()))
        .containsExactlyInAnyOrderElementsOf(MODULES);
  }

  @Test
  void eachModuleUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < MODULES.size(); i++) {
      for (String later : MODULES.subList(i + 1, MODULES.size())) {
        assertKnowsNothingOf(MODULES.get(i), in(later));
      }
    }
  }

  @Test
  void noPackageIsSplitBetweenModules() {
    assertThat(
            MODULES.stream()
                .flatMap(
                    module ->
                        ALL.that(in(module)).stream().map(JavaClass::getPackageName).distinct()))
        .doesNotHaveDuplicates();
  }

  @Test
  void theEngineKnowsNothingOfFishJsonOrFiles() {
    assertKnowsNothingOf(
        "engine",
        resideInAPackage("hybrid.api..")
            .and(
                DescribedPredicate.not(
                    resideInAnyPackage("hybrid.api.math", "hybrid.api.internal")))
            .or(resideInAnyPackage("com.fasterxml..", "java.io..", "java.nio..")));
  }

  @Test
  void theAssemblyWritesNoOutput() {
    assertKnowsNothingOf("assembly", resideInAPackage("org.apache.commons.csv.."));
    noClasses()
        .that(in("assembly"))
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "writes a file",
                call ->
                    call.getTargetOwner().isEquivalentTo(Files.class)
                        && call.getName()
                            .matches(
                                "write.*|create.*|delete.*|move|copy|newOutputStream|newBufferedWriter")))
        .check(ALL);
  }

  @Test
  void resultsKnowNothingOfHowTheyWereComputed() {
    assertKnowsNothingOf(
        "results",
        in("engine")
            .or(in("assembly").and(DescribedPredicate.not(resideInAPackage("..json"))))
            .or(
                resideInAPackage("hybrid.api..")
                    .and(
                        DescribedPredicate.not(
                            simpleName("InputException").or(simpleName("TextFiles"))))));
  }

  @Test
  void onlyTheApplicationKnowsTheCommandLineAndHtml() {
    for (String module : MODULES.subList(0, MODULES.indexOf("application"))) {
      assertKnowsNothingOf(module, resideInAnyPackage("picocli..", "com.github.mustachejava.."));
      noClasses()
          .that(in(module))
          .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
          .orShould()
          .callMethod(System.class, "exit", int.class)
          .check(ALL);
    }
  }
}
