package hybrid.core.internal.plugins;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;

/** The options of all loaded plugins. */
public final class Catalog {
  private final List<OptionType> options;
  private final SortedMap<String, String> versions;
  private final List<Path> jars;
  private final Set<OptionType> replacing = new HashSet<>();

  Catalog(List<OptionType> options, SortedMap<String, String> versions, List<Path> jars) {
    // A later release may add a type that a user's plugin already has, and that plugin must keep
    // working.
    List<OptionType> kept = new ArrayList<>(options);
    for (OptionType added : options) {
      if (!added.isBuiltIn()
          && kept.removeIf(
              own ->
                  own.isBuiltIn()
                      && own.slot() == added.slot()
                      && own.type().equals(added.type()))) {
        replacing.add(added);
      }
    }
    this.options =
        kept.stream()
            .sorted(Comparator.comparing(OptionType::slot).thenComparing(OptionType::type))
            .toList();
    this.versions = versions;
    this.jars = jars;
    for (int i = 1; i < this.options.size(); i++) {
      OptionType a = this.options.get(i - 1);
      OptionType b = this.options.get(i);
      if (a.slot() == b.slot() && a.type().equals(b.type())) {
        throw new InputException(
            "plugins " + a.plugin() + " and " + b.plugin(),
            "both define the "
                + a.slot().key()
                + " type \""
                + a.type()
                + "\". Remove one jar, or rename one type.");
      }
    }
  }

  /** Loads the installation's jars, and those in the given folders. */
  public static Catalog load(List<Path> folders) {
    List<Path> all = new ArrayList<>(List.of(Installation.home().resolve("plugins")));
    all.addAll(folders);
    return new JarLoader().load(all);
  }

  /**
   * Returns this catalog with a class that is in no jar yet, in place of any option of its name.
   */
  public Catalog with(Class<?> implementation) {
    OptionType added = new OptionType(implementation, "under test");
    List<OptionType> all = new ArrayList<>(options);
    all.removeIf(option -> option.slot() == added.slot() && option.type().equals(added.type()));
    all.add(added);
    return new Catalog(all, versions, jars);
  }

  public List<OptionType> options() {
    return options;
  }

  public List<OptionType> options(Slot slot) {
    return options.stream().filter(option -> option.slot() == slot).toList();
  }

  /** Returns each plugin's version. */
  public SortedMap<String, String> versions() {
    return versions;
  }

  /** Returns whether an option takes the place of a built-in one with the same type. */
  public boolean replacesBuiltIn(OptionType option) {
    return replacing.contains(option);
  }

  public List<Path> jars() {
    return jars;
  }

  /** Returns the option that an object names by its "type". */
  public Choice choose(Slot slot, Json json) {
    if (!json.isObject() || json.find("type").isEmpty()) {
      throw json.expected("an object with a \"type\", one of " + String.join(", ", types(slot)));
    }
    Json type = json.get("type");
    for (OptionType option : options) {
      if (option.slot() == slot && option.type().equals(type.text())) {
        return new Choice(option, json);
      }
    }
    for (Path jar : addedJars()) {
      String unlisted = UnlistedOptions.in(jar).get(type.text());
      if (unlisted != null) {
        throw type.refuse(
            "the type "
                + type
                + " is in "
                + jar
                + ", but its class "
                + unlisted
                + ". Add that annotation and rebuild the jar.");
      }
    }
    throw type.refuse(
        "unknown "
            + slot.key()
            + " type "
            + type
            + ". "
            + InputException.suggest(type.text(), types(slot))
            + " If a plugin defines it, add --plugins DIR.");
  }

  private List<String> types(Slot slot) {
    return options(slot).stream().map(OptionType::type).toList();
  }

  /** Returns the jars that do not come with HYBRID. */
  public List<Path> addedJars() {
    return jars.stream()
        .filter(
            jar ->
                !(jar.startsWith(Installation.home().toAbsolutePath().normalize())
                    && String.valueOf(jar.getFileName()).startsWith("hybrid-")))
        .toList();
  }
}
