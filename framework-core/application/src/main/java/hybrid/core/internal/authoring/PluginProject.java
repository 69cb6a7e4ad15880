package hybrid.core.internal.authoring;

import hybrid.api.data.InputException;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.report.Templates;
import hybrid.core.internal.results.Results;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** A new Maven project with one option and its test. */
public final class PluginProject {
  private PluginProject() {}

  /** Returns the slots for which there is a template. */
  public static List<Slot> slots() {
    return List.of(
        Slot.POPULATION,
        Slot.RECRUITMENT,
        Slot.FISHING,
        Slot.NATURAL_MORTALITY,
        Slot.CATCH,
        Slot.SURVEYS,
        Slot.LIKELIHOODS);
  }

  public static Results of(String type, Slot slot, String group) {
    if (!group.matches("[a-z][a-z0-9_]*([.][a-z][a-z0-9_]*)*")
        || group.length() > 100
        || !SourceVersion.isName(group)
        || group.matches("(java|hybrid)([.].*)?")) {
      throw new InputException(
          "--group",
          "\""
              + group
              + "\" cannot start the name of your Java package. Use lower-case words joined by"
              + " dots, as in org.example. None may be a Java keyword, and the first may not be"
              + " java or hybrid.");
    }
    if (!type.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*") || type.length() > 60) {
      throw new InputException(
          "NAME",
          "\""
              + type
              + "\" cannot name an option. Use up to 60 lower-case letters, digits and hyphens,"
              + " starting with a letter, as in my-mortality.");
    }
    String name =
        Arrays.stream(type.split("-", -1))
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining())
            + "Option";
    String folder = group.replace('.', '/') + "/" + name.toLowerCase(Locale.ROOT);
    Map<String, Object> values =
        Map.of(
            "type",
            type,
            "class",
            name,
            "package",
            folder.replace('/', '.'),
            "slot",
            slot.key(),
            "version",
            Installation.version(),
            "group",
            group,
            "table",
            slot == Slot.LIKELIHOODS,
            "url",
            Installation.home().toAbsolutePath().toUri().toASCIIString().replaceFirst("/$", ""));
    Results files = new Results();
    Map.of(
            "pom.xml",
            "pom",
            ".mvn/maven.config",
            "maven-config",
            ".gitignore",
            "gitignore",
            "README.md",
            "readme",
            "src/main/java/" + folder + "/" + name + ".java",
            slot.key(),
            "src/test/java/" + folder + "/" + name + "Test.java",
            "test")
        .forEach(
            (path, template) ->
                files.put(
                    path,
                    Templates.fill("/hybrid/core/new-plugin/" + template + ".mustache", values)));
    if (slot == Slot.LIKELIHOODS) {
      files.put(
          "src/test/resources/" + type + ".csv",
          Templates.fill("/hybrid/core/new-plugin/table.mustache", values));
    }
    return files;
  }
}
