package hybrid.tests;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.plugins.OptionType;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The core names no option: none of its classes, scripts and templates quotes an option's type.
 *
 * <p>A few types are also ordinary words of the core. Those may stand only in a file that never
 * reads a type, and so has nothing to compare them with. For a class that does read one, the
 * compiled code is searched too, since it holds the constants that it takes from other classes.
 */
class OptionNamesTest {
  /** The types that are also words of the core, with what they mean there. */
  private static final Map<String, String> ORDINARY =
      Map.ofEntries(
          Map.entry("ar1", "a covariate's future in a projection"),
          Map.entry("bias", "a column of the self-test, and a test of residuals"),
          Map.entry("covariate", "a kind of observation"),
          Map.entry("coverage", "a column of the self-test"),
          Map.entry("csv", "the ending of a download"),
          Map.entry("deciles", "a section of the dashboard"),
          Map.entry("fixed", "a parameter that is not estimated"),
          Map.entry("landings", "a table of the data, and a kind of observation"),
          Map.entry("mean", "a covariate's future in a projection"),
          Map.entry("rho", "Mohn's rho, as a column"));

  /** The schema lists every type, and also the key that fixes a parameter. It may do that once. */
  private static final String EXCUSED = "Schema.java: fixed";

  private static final String TYPES =
      Fixtures.CATALOG.options().stream()
          .map(OptionType::type)
          .distinct()
          .map(Pattern::quote)
          .collect(Collectors.joining("|"));

  private static final Pattern QUOTED = Pattern.compile("[\"'`](" + TYPES + ")\\\\?[\"'`]");

  /** A catch likelihood's parameters are named after its type, so such a name gives a type away. */
  private static final Pattern CATCH_NAME =
      Pattern.compile("[\"'`]catch\\.(?!csv)(" + TYPES + ")[.\"'`]");

  private static final Pattern COMPILED = Pattern.compile("(?m)// String (" + TYPES + ")$");
  private static final Pattern READS_A_TYPE = Pattern.compile("(\\.|::)type\\b|\"type\\\\?\"");

  @TempDir Path folder;

  @Test
  void theCoreNamesNoOption() throws IOException {
    List<String> named = new ArrayList<>();
    for (String module : ArchitectureTest.MODULES) {
      named.addAll(named(ArchitectureTest.folder(module)));
    }
    named.remove(EXCUSED);
    assertThat(named).isEmpty();
  }

  @Test
  void findsASwitchOnATypeEvenIfThatIsAnOrdinaryWord() throws IOException {
    Path sources = folder.resolve("src/main/java");
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", folder.resolve("target/classes").toString()));
    Map.of(
            "Words", "static final String KIND = \"landings\";",
            "Curve", "String name = \"ricker\";",
            "Prefix", "String name = \"catch.landings.sd\";",
            "Direct",
                "int f(Option o) { return switch (o.type()) { case \"fixed\" -> 1; default -> 0; };"
                    + " }",
            "Indirect", "boolean f(Option o) { return o.type().equals(Words.KIND); }",
            "Option", "String type() { return \"\"; }")
        .forEach(
            (name, body) ->
                arguments.add(
                    Fixtures.write(
                            sources.resolve(name + ".java"), "class " + name + " {" + body + "}")
                        .toString()));
    run("javac", arguments);
    Fixtures.write(folder.resolve("src/main/resources/column.js"), "show(row['rho']);");
    Fixtures.write(folder.resolve("src/main/resources/switch.js"), "spec.type === 'fixed';");
    assertThat(named(folder))
        .containsExactlyInAnyOrder(
            "Curve.java: ricker",
            "Prefix.java: landings",
            "Direct.java: fixed",
            "Indirect.java: landings",
            "switch.js: fixed");
  }

  /** Returns each place where a module names an option, as "file: type". */
  private static List<String> named(Path module) throws IOException {
    List<String> named = new ArrayList<>();
    try (Stream<Path> files = Files.walk(module.resolve("src/main"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file);
        List<String> types = new ArrayList<>(matches(QUOTED, text));
        if (!READS_A_TYPE.matcher(text).find()) {
          types.removeAll(ORDINARY.keySet());
        } else if (file.toString().endsWith(".java")) {
          List<String> compiled = matches(COMPILED, disassembled(module, file));
          compiled.forEach(types::remove);
          types.addAll(compiled);
        }
        types.addAll(matches(CATCH_NAME, text));
        types.forEach(type -> named.add(file.getFileName() + ": " + type));
      }
    }
    return named;
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** Returns the code of a source file's class and of the classes within it. */
  private static String disassembled(Path module, Path source) throws IOException {
    Path within = module.resolve("src/main/java").relativize(source);
    String names = source.getFileName().toString().replace(".java", "{,$*}.class");
    List<String> arguments = new ArrayList<>(List.of("-c", "-p"));
    try (var classes =
        Files.newDirectoryStream(
            module.resolve("target/classes").resolve(within).getParent(), names)) {
      classes.forEach(file -> arguments.add(file.toString()));
    }
    return run("javap", arguments);
  }

  private static String run(String tool, List<String> arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int code =
        ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new));
    assertThat(code).as(text.toString()).isZero();
    return text.toString();
  }
}
