package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static hybrid.plugins.starters.sam.SamFile.NONE;

import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Cells by year and age that share a parameter, written as named lists of years and ages. */
final class CellGroups {
  private final SortedMap<Integer, SortedMap<Integer, Integer>> keyByYearAndAge = new TreeMap<>();

  /** Gives a cell a key, unless it has one. */
  void add(int year, int age, int key) {
    if (key >= 0) {
      keyByYearAndAge.computeIfAbsent(year, each -> new TreeMap<>()).putIfAbsent(age, key);
    }
  }

  boolean has(int year, int age) {
    return keyByYearAndAge.getOrDefault(year, Collections.emptySortedMap()).containsKey(age);
  }

  /**
   * Returns the setting. A group is named after its years, and its ages too where those are not
   * all.
   *
   * @param named told of each name and its key
   */
  Map<String, Object> setting(Span ages, BiConsumer<String, Integer> named) {
    Map<String, Object> groups = object();
    keyByYearAndAge.values().stream()
        .flatMap(row -> row.values().stream())
        .distinct()
        .sorted()
        .forEach(
            key -> {
              List<Block> blocks = blocks(key, ages);
              Span years =
                  Span.covering(
                      blocks.stream().flatMap(block -> block.years().toList().stream()).toList());
              Span own =
                  Span.covering(
                      blocks.stream().flatMap(block -> block.ages().toList().stream()).toList());
              String name = years + (own.equals(ages) ? "" : " age " + own);
              name = groups.containsKey(name) ? name + " key " + key : name;
              groups.put(
                  name,
                  blocks.stream()
                      .map(
                          block ->
                              block.ages().equals(ages)
                                  ? object("years", block.years().toString())
                                  : object(
                                      "years",
                                      block.years().toString(),
                                      "ages",
                                      block.ages().toString()))
                      .toList());
              named.accept(name, key);
            });
    return groups;
  }

  private record Block(Span years, Span ages) {}

  private List<Block> blocks(int key, Span ages) {
    List<Block> blocks = new ArrayList<>();
    keyByYearAndAge.forEach(
        (year, row) -> {
          for (Span run :
              Keys.of(ages, age -> row.getOrDefault(age, NONE) == key ? 0 : NONE).runs()) {
            Optional<Block> above =
                blocks.stream()
                    .filter(block -> block.ages().equals(run) && block.years().last() == year - 1)
                    .findFirst();
            above.ifPresent(blocks::remove);
            blocks.add(
                new Block(
                    new Span(above.map(block -> block.years().first()).orElse(year), year), run));
          }
        });
    return blocks;
  }
}
