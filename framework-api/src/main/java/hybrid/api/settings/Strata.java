package hybrid.api.settings;

import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Settings that name strata. Names match regardless of letter case and spaces. */
public final class Strata {
  /** The two groupings of strata that need no list. */
  public enum Sharing {
    /** All strata are one group. */
    SHARED,
    /** Each stratum is a group. */
    SEPARATE
  }

  private Strata() {}

  /** Returns the stratum that a name refers to. */
  public static Optional<String> find(String name, Collection<String> strata) {
    return strata.contains(name)
        ? Optional.of(name)
        : strata.stream()
            .filter(stratum -> Survey.canonical(stratum).equals(Survey.canonical(name)))
            .findFirst();
  }

  /**
   * Makes one thing for each group of strata, and returns each stratum's. A listed group is
   * labelled with its first name. A stratum in no list or in two is refused.
   */
  public static <T> Map<String, T> share(
      Either<Sharing, List<List<String>>> setting,
      Collection<String> strata,
      Function<String, InputException> refuse,
      Function<String, T> make) {
    Map<String, T> byLabel = new HashMap<>();
    Map<String, T> byStratum = new HashMap<>();
    List<String> listed =
        setting.second().stream().flatMap(List::stream).flatMap(List::stream).toList();
    for (String stratum : strata) {
      String label = setting.first().equals(Optional.of(Sharing.SEPARATE)) ? stratum : "";
      if (setting.second().isPresent()) {
        List<List<String>> groups =
            setting.second().get().stream()
                .filter(group -> find(stratum, group).isPresent())
                .toList();
        if (groups.size() != 1) {
          List<String> unknown =
              listed.stream().filter(name -> find(name, strata).isEmpty()).toList();
          throw refuse.apply(
              "the stratum \""
                  + stratum
                  + "\" is in "
                  + groups.size()
                  + " lists, and must be in exactly one."
                  + (unknown.isEmpty()
                      ? ""
                      : " The data have no stratum \"" + String.join("\" or \"", unknown) + "\"."));
        }
        label = groups.get(0).get(0);
      }
      byStratum.put(stratum, byLabel.computeIfAbsent(label, make));
    }
    return byStratum;
  }
}
