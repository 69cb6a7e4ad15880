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

/** A new Maven project with one option and its test. */
public final class PluginProject {
  private PluginProject() {}

  /** Returns the slots for which there is a template. */
  public static List<Slot> slots() {
    return List.of(
        Slot.RECRUITMENT, Slot.FISHING, Slot.NATURAL_MORTALITY, Slot.CATCH, Slot.SURVEYS);
  }

  public static Results of(String type, Slot slot) {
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
    String folder = "plugin/" + name.toLowerCase(Locale.ROOT);
    Map<String, String> values =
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
            "home",
            Installation.home().toAbsolutePath().toString());
    Results files = new Results();
    Map.of(
            "pom.xml",
            "pom",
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
    return files;
  }
}
