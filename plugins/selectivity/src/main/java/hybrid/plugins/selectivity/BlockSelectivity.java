package hybrid.plugins.selectivity;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Selectivity;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.pf4j.Extension;

/** Blocks of years that each have a selectivity of their own kind. */
@Extension
@Option(
    type = "blocks",
    summary = "Each block of years has its own selectivity, with its own form and fixed values.",
    equation =
        """
        s[a,y] = s[a] of the block that lists y

        The selectivity s of each of the `blocks` comes from its own option, with its own
        parameters. A variation within a block takes the block's years as consecutive. The years
        after the last data stay in the last block that has data.\
        """)
final class BlockSelectivity implements Selectivity {
  /** Stands for log 0 at an age that only other blocks select. */
  private static final double LOG_NONE = -50;

  record Block(
      @Setting("The block's years, which need not be consecutive.") List<Range> years,
      @Setting("The block's pattern.") Part<Selectivity> selectivity) {}

  record Settings(
      @Setting(
              value = "The blocks, by the names that their parameters carry.",
              example =
                  "{\"early\": {\"years\": [\"1985-2015\"], \"selectivity\": \"logistic\"},"
                      + " \"late\": {\"years\": [\"2016+\"], \"selectivity\": \"logistic\"}}")
          Map<String, Block> blocks) {}

  private final Model model;
  private final Map<Range, String> names = new LinkedHashMap<>();
  private final Map<String, Selectivity> parts = new LinkedHashMap<>();
  private final NavigableMap<Integer, String> withData = new TreeMap<>();

  @Inject
  BlockSelectivity(Settings settings, Model model) {
    this.model = model;
    if (settings.blocks().isEmpty()) {
      throw model.refuse("blocks", "there is no block. Give at least one.");
    }
    settings
        .blocks()
        .forEach(
            (name, block) -> {
              block.years().forEach(range -> add(range, name));
              parts.put(name, model.part(block.selectivity(), name));
            });
  }

  private void add(Range range, String name) {
    for (Range other : names.keySet()) {
      if (other.contains(range.first()) || range.contains(other.first())) {
        throw model.refuse(
            "blocks",
            "\"" + other + "\" and \"" + range + "\" overlap. Put each year in one block only.");
      }
    }
    names.put(range, name);
  }

  private Optional<String> listing(int year) {
    return names.entrySet().stream()
        .filter(each -> each.getKey().contains(year))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** A year whose block has no data takes that of the nearest earlier year with data. */
  private String blockOf(int year) {
    return listing(year)
        .filter(name -> year <= withData.lastKey() && withData.containsValue(name))
        .orElseGet(
            () ->
                Objects.requireNonNullElse(withData.floorEntry(year), withData.firstEntry())
                    .getValue());
  }

  @Override
  public boolean selects(int age) {
    return parts.values().stream().anyMatch(part -> part.selects(age));
  }

  @Override
  public boolean selects(int age, int year) {
    return requireNonNull(parts.get(blockOf(year))).selects(age);
  }

  @Override
  public IntFunction<AtAge> logSelectivity(List<Integer> ages, List<Integer> years) {
    List<Integer> missing = years.stream().filter(year -> listing(year).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw model.refuse(
          "blocks",
          "no block lists "
              + Span.describe(missing)
              + ". Every year with data must be in one: add it, or widen the nearest range.");
    }
    years.forEach(year -> withData.put(year, listing(year).orElseThrow()));
    Map<String, IntFunction<AtAge>> patterns = new HashMap<>();
    parts.forEach(
        (name, part) -> {
          List<Integer> own =
              years.stream().filter(year -> name.equals(withData.get(year))).toList();
          List<Integer> selected = ages.stream().filter(part::selects).toList();
          if (own.isEmpty()) {
            model.note("block " + name + " has no data and is dropped");
          } else if (selected.isEmpty()) {
            throw model.refuse(
                "blocks", "block " + name + " is 0 at all ages. Let it select some.");
          } else {
            patterns.put(name, part.logSelectivity(selected, own));
          }
        });
    return year -> {
      AtAge pattern = requireNonNull(patterns.get(blockOf(year))).apply(year);
      return age -> selects(age, year) ? pattern.at(age) : Expr.of(LOG_NONE);
    };
  }
}
