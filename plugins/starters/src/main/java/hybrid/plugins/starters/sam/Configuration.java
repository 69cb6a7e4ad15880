package hybrid.plugins.starters.sam;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.Limits;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** A SAM configuration beside its data: its ages, its rows, and what the user is to be told. */
final class Configuration {
  final SamFile file;
  final DataSet data;
  final Span ages;
  final SamFleets fleets;
  final SamParameters parameters = new SamParameters();
  final Set<String> notes = new LinkedHashSet<>();

  Configuration(SamFile file, DataSet data) {
    this.file = file;
    this.data = data;
    List<Integer> found =
        new ArrayList<>(requireNonNull(data.tables().get(Quantity.CATCH)).ages().toList());
    data.surveys().forEach(survey -> found.addAll(survey.ages()));
    Span all = Span.covering(found);
    ages =
        Limits.ages(
            new Span(
                file.keys("minAge", List.of(all.first())).get(0),
                file.keys("maxAge", List.of(all.last())).get(0)),
            file.file);
    if (ages.size() < 2) {
      throw file.refuse("maxAge", "it is " + ages.last() + ", and must be over $minAge.");
    }
    if (all.last() > ages.last()) {
      lacks("maxAge", "the data run to age " + all.last() + ", and the older ages are summed here");
    }
    Stream.of("keyLogFsta", "keyLogFpar", "keyVarF", "keyVarObs").forEach(file::require);
    fleets = SamFleets.of(file, ages, data);
  }

  /**
   * Returns the model's years, if the file gives them. The entry is not one of SAM's, whose model
   * also covers years at either end in which every observation is missing.
   */
  Optional<Span> years() {
    if (!file.has("modelYears")) {
      return Optional.empty();
    }
    List<Integer> ends = file.keys("modelYears", List.of(0, 0));
    if (ends.get(0) < 0 || ends.get(0) >= ends.get(1)) {
      throw file.refuse("modelYears", "it must hold the first year, and then a later one.");
    }
    return Optional.of(new Span(ends.get(0), ends.get(1)));
  }

  /** Returns one fleet's row of a matrix with a column for each age. */
  Keys row(String name, int fleet) {
    return new Keys(ages, file.matrix(name, fleets.count(), ages.size()).get(fleet));
  }

  /** Returns a vector with a key for each age. */
  Keys vector(String name, IntUnaryOperator byDefault) {
    return new Keys(ages, file.keys(name, Keys.of(ages, byDefault).keys()));
  }

  /** Returns a code in its plainest spelling, so that 1.0 is 1. */
  String code(String name, int index, String byDefault) {
    String word = file.word(name, index, byDefault);
    return SamFile.value(word)
        .filter(value -> value == Math.rint(value))
        .map(value -> Long.toString(Math.round(value)))
        .orElse(word);
  }

  /**
   * Returns a code that is among the known ones, or else warns and returns the default, which comes
   * first.
   */
  String choose(String name, int index, String... known) {
    String code = code(name, index, known[0]);
    if (List.of(known).contains(code)) {
      return code;
    }
    lacks(name, "the value " + code + " has no counterpart, so " + known[0] + " is used");
    return known[0];
  }

  /** Returns one value of a vector, which older files give once for all. */
  double repeated(String name, int index) {
    List<Double> values = file.numbers(name);
    if (values.size() > 1 && index >= values.size()) {
      throw file.refuse(name, "there are " + values.size() + " values, which is too few.");
    }
    double value = values.isEmpty() ? 0 : values.get(values.size() == 1 ? 0 : index);
    return Double.isNaN(value) ? 0 : value;
  }

  /** Returns a share of outliers. */
  double mixture(String name, int index) {
    double share = repeated(name, index);
    if (share < 0 || share > 1) {
      throw file.refuse(name, share + " is not a fraction from 0 to 1.");
    }
    return share;
  }

  boolean hasPlusGroup(int fleet, boolean byDefault) {
    return code("maxAgePlusGroup", fleet, byDefault ? "1" : "0").equals("1");
  }

  /** Warns that an entry is not translated, and says what the spec does instead. */
  void lacks(String name, String instead) {
    notes.add(SamLosses.of(name, instead));
  }
}
