package hybrid.api.model;

import hybrid.api.math.Expr;
import hybrid.api.settings.CellRange;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Positive parameters that each multiply something in a named set of a series' cells. */
public final class CellFactors {
  private final Map<String, List<CellRange>> sets;
  private final Map<String, Expr> factors = new HashMap<>();

  private CellFactors(Map<String, List<CellRange>> sets) {
    this.sets = sets;
  }

  /**
   * Declares a parameter for each set that holds a fitted cell, and refuses sets that overlap.
   *
   * @param setting the setting that gave the sets, for messages
   * @param name the parameters' name, which each set's own follows in brackets
   * @param fitted whether a year and an age have a fitted value that the factor acts on
   */
  public static CellFactors declare(
      String setting,
      String name,
      @Nullable Map<String, List<CellRange>> sets,
      AgeSeries series,
      BiPredicate<Integer, Integer> fitted,
      Model model,
      Parameters parameters) {
    CellFactors made = new CellFactors(sets == null ? Map.of() : sets);
    Set<String> used = new HashSet<>();
    for (int year : series.years()) {
      for (int age : series.ages()) {
        List<String> holders = made.holders(year, age);
        if (holders.size() > 1) {
          throw model.refuse(
              setting,
              "\""
                  + holders.get(0)
                  + "\" and \""
                  + holders.get(1)
                  + "\" both hold age "
                  + age
                  + " in "
                  + year
                  + ". Put each cell under one name only.");
        }
        if (fitted.test(year, age)) {
          used.addAll(holders);
        }
      }
    }
    for (String label : made.sets.keySet()) {
      if (used.contains(label)) {
        made.factors.put(label, parameters.positive(Key.of(name).in(label), 1));
      } else {
        model.note(name + "[" + label + "] acts on no fitted value and is dropped");
      }
    }
    return made;
  }

  /** Returns a cell's factor, if it has one. */
  public Optional<Expr> at(int year, int age) {
    return holders(year, age).stream().filter(factors::containsKey).findFirst().map(factors::get);
  }

  private List<String> holders(int year, int age) {
    return sets.entrySet().stream()
        .filter(set -> set.getValue().stream().anyMatch(range -> range.contains(year, age)))
        .map(Map.Entry::getKey)
        .toList();
  }
}
