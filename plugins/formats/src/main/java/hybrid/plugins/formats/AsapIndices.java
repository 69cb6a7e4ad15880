package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The settings of the indices in an ASAP3 file. Those of an index that is off are not checked. */
final class AsapIndices {
  /** The vectors over indices, in the file's order. */
  private enum Field {
    TOTAL_UNIT,
    AGE_UNIT,
    WEIGHTS,
    MONTH,
    FLEET,
    FORM,
    FIRST_AGE,
    LAST_AGE,
    WITH_AGES,
    USED
  }

  private static final int BIOMASS = 1;
  private static final int BY_AGE = 1;

  private final AsapStream in;
  private final int count;
  private final List<AgeTable> weights;
  private final Span ages;
  private final int start;

  AsapIndices(AsapStream in, int count, List<AgeTable> weights) {
    this.in = in;
    this.count = count;
    this.weights = weights;
    ages = weights.get(0).ages();
    start = in.position();
  }

  /** Adds the indices in use, and returns their names by their number from 0. */
  Map<Integer, String> read(
      List<String> names, List<String> fleets, int blocks, AsapTables tables, Reading into) {
    in.skip((long) count * (Field.values().length + selectivitySize()));
    Map<Integer, String> used = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      String name = names.isEmpty() || names.get(i).isEmpty() ? "index" + (i + 1) : names.get(i);
      if (at(Field.USED, i).whole("switch for an index", 0, 1) == 1) {
        AsapIndex index = index(i, name, into);
        into.addSurvey(index.read(in, tables, into), in.place());
        used.put(i, name);
        int block = blocks + used.size();
        index.weights().years().forEach(year -> tables.add(AnyTables.BLOCKS, name, year, block));
        tables.addBlock(
            block,
            at(Field.FORM, i).number(),
            in.at(start + count * Field.values().length + i * selectivitySize()),
            ages);
        double fleet = at(Field.FLEET, i).number();
        tables.add(
            AnyTables.INDEX_SETTINGS,
            name,
            unit(index.totalIsBiomass()),
            index.withAges() ? unit(index.agesAreBiomass()) : "",
            index.timing(),
            index.ages().first(),
            index.ages().last(),
            fleet >= 1 && fleet <= fleets.size() ? fleets.get((int) fleet - 1) : "");
      } else {
        in.skip(weights.get(0).years().size() * (ages.size() + 4L));
        into.notes.add(name + " is switched off in the file, and not read");
      }
    }
    return used;
  }

  private static String unit(boolean biomass) {
    return biomass ? "biomass" : "numbers";
  }

  private AsapIndex index(int i, String name, Reading into) {
    int first = at(Field.FIRST_AGE, i).whole("first age of an index", 1, ages.last());
    Span covered =
        new Span(first, at(Field.LAST_AGE, i).whole("last age of an index", first, ages.last()));
    boolean byAge = at(Field.FORM, i).number() == BY_AGE && !(at(Field.FLEET, i).number() > 0);
    // An age's row holds a value and a phase. The value is fixed unless the phase is positive.
    IntFunction<Double> fixed =
        age -> {
          double[] row =
              in.at(start + count * Field.values().length + i * selectivitySize() + 4 * (age - 1))
                  .numbers(2);
          return byAge && row[1] <= 0 ? row[0] : Double.NaN;
        };
    List<Integer> selected =
        covered.toList().stream().filter(age -> fixed.apply(age) != 0).toList();
    List<Double> levels = selected.stream().map(fixed::apply).distinct().toList();
    return new AsapIndex(
        name,
        at(Field.TOTAL_UNIT, i).whole("unit of an index", 1, 2) == BIOMASS,
        at(Field.AGE_UNIT, i).whole("unit of an age composition", 0, 2) == BIOMASS,
        weights.get(
            at(Field.WEIGHTS, i).whole("pointer to a weight matrix", 1, weights.size()) - 1),
        timing(at(Field.MONTH, i), name, into),
        covered,
        selected.isEmpty() ? covered.toList() : selected,
        levels.size() == 1 && !levels.get(0).isNaN(),
        at(Field.WITH_AGES, i).whole("switch for an age composition", 0, 1) == 1);
  }

  private static double timing(AsapStream at, String name, Reading into) {
    double month = at.amount();
    if (Double.isNaN(month)) {
      into.notes.add(name + " is an average over the year, and is taken at mid-year");
      return 0.5;
    }
    if (month < 1) {
      into.notes.add(
          Notes.warning(name + " has the month " + month + ", and is taken on 1 January"));
    }
    return Numbers.fraction(Math.max(0, month - 1) / 12, at::place);
  }

  private int selectivitySize() {
    return 4 * (ages.size() + 6);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the fields is the file's.
  private AsapStream at(Field field, int index) {
    return in.at(start + field.ordinal() * count + index);
  }
}
