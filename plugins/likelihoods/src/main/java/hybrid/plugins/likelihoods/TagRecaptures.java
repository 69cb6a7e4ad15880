package hybrid.plugins.likelihoods;

import hybrid.api.data.StockData;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.math.Expr;
import hybrid.api.math.NegativeBinomial;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Likelihood;
import jakarta.inject.Inject;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pf4j.Extension;

/** Tags that are found again when a part of the catch is scanned. */
@Extension
@Option(
    type = "tag-recaptures",
    summary = "Tagged fish that are found in a scanned catch are negative binomial.",
    equation =
        """
        r ~ negative binomial with the mean m and the variance m (1 + dispersion[Type])
        m = survival[Type] R Nscan / (unit N[a,ReleaseY]),  a = ReleaseY - Yearclass

        The table "tags" has the columns R, r, Nscan, Yearclass, ReleaseY, RecaptureY and Type.
        In each row, R fish that were born in Yearclass are tagged and released in the year
        ReleaseY. In the year RecaptureY, Nscan caught fish of that year class are scanned, and
        r of them have tags. An age over the model's last counts as the last.

        Each Type of tag has two parameters. `survival` is the share of fish that survive their
        tagging, and `dispersion` is how much more the counts vary than Poisson counts do. The
        setting `unit` turns N into single fish.\
        """,
    tables = "tags")
final class TagRecaptures implements Likelihood {
  record Settings(
      @Setting(
              value = "The number of fish in one unit of N, which is the unit of the catch at age.",
              byDefault = "1000",
              positive = true,
              example = "1000")
          double unit,
      @Setting(value = "Whether R and Nscan are rounded down to whole fish.", byDefault = "false")
          boolean wholeFish) {}

  private static final TableLayout TAGS =
      TableLayout.of("tags", "ReleaseY")
          .withYearSeen("RecaptureY")
          .withLabels("Type", "Yearclass", "RecaptureY")
          .withNumbers("Nscan", "R", "r");

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private boolean knownSurvival;

  @Inject
  TagRecaptures(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
  }

  @Override
  public boolean setsScale() {
    return knownSurvival;
  }

  @Override
  public void observe(Stock stock) {
    AgeStructure fish =
        stock
            .atAge()
            .orElseThrow(
                () ->
                    model.refuse(
                        "",
                        "tags need a population with ages. Choose one, or remove this"
                            + " likelihood."));
    List<TableRow> rows = data.rows(TAGS).stream().filter(this::canBeFitted).toList();
    // Without a column "r", its name would find the column "R".
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row.number("r") == row.number("R"))) {
      throw rows.get(0)
          .refuse(
              "the recaptures equal the releases in every row. Give the releases in a column \"R\""
                  + " and the recaptures in a column \"r\".");
    }
    if (!fish.hasPlusGroup() && rows.stream().anyMatch(row -> age(row) > data.ages().last())) {
      model.warn(
          "some fish are tagged beyond the last age, which is no plus group, and are counted as of"
              + " that age. Remove those rows, or give the population a plus group");
    }
    rows.stream()
        .collect(Collectors.groupingBy(row -> row.text("Type"), TreeMap::new, Collectors.toList()))
        .forEach((type, ofType) -> observeType(type, ofType, fish));
  }

  private void observeType(String type, List<TableRow> rows, AgeStructure fish) {
    double found = rows.stream().mapToDouble(row -> row.number("r")).sum();
    double ifAllSurvive = rows.stream().mapToDouble(row -> expected(row, fish).start()).sum();
    Expr survival =
        parameters.proportion(
            Key.of("survival").in(type), Math.max(0.01, Math.min(0.9, found / ifAllSurvive)));
    Expr dispersion = parameters.positive(Key.of("dispersion").in(type), 1);
    parameters.explainInfinity(
        survival,
        "The tags then ask for a smaller stock than the other data do. Check \"unit\", and the"
            + " numbers released and scanned.");
    parameters.explainZero(dispersion, "The recaptures vary no more than Poisson counts do.");
    knownSurvival |= parameters.isInformed(survival);
    for (TableRow row : rows) {
      model.observe(
          Observation.plain(row.cell("r"), row.number("r")),
          NegativeBinomial.ofDispersion(survival.times(expected(row, fish)), dispersion));
    }
  }

  /** Returns the recaptures to expect if all fish survive their tagging. */
  private Expr expected(TableRow row, AgeStructure fish) {
    return fish.logN(row.year(), Math.min(age(row), data.ages().last()))
        .negated()
        .exp()
        .times(count(row, "R") * count(row, "Nscan") / settings.unit());
  }

  private boolean canBeFitted(TableRow row) {
    for (String column : TAGS.numbers()) {
      if (row.number(column) < 0 || Double.isInfinite(row.number(column))) {
        throw row.refuse(
            column
                + " is "
                + row.text(column)
                + ", and must be a number of fish. Correct it, or leave a gap empty.");
      }
    }
    if (age(row) < 0 || year(row, "RecaptureY") < row.year()) {
      throw row.refuse(
          "Yearclass, ReleaseY and RecaptureY are "
              + row.text("Yearclass")
              + ", "
              + row.year()
              + " and "
              + row.text("RecaptureY")
              + ", and must come in that order. Correct them.");
    }
    if (row.text("Type").isEmpty()) {
      throw row.refuse("the Type is a gap. Give one, such as 1.");
    }
    if (TAGS.numbers().stream().anyMatch(column -> Double.isNaN(row.number(column)))) {
      model.note("rows with a gap in R, Nscan or r are left out");
      return false;
    }
    if (count(row, "R") * count(row, "Nscan") == 0) {
      if (row.number("r") > 0) {
        throw row.refuse(
            "r is "
                + row.text("r")
                + ", but no fish were released or none were scanned. Correct the row, or remove"
                + " it.");
      }
      model.note("rows in which no fish were released or scanned are left out");
      return false;
    }
    if (age(row) < data.ages().first()) {
      model.note("fish that were tagged under age " + data.ages().first() + " are left out");
      return false;
    }
    return true;
  }

  private double count(TableRow row, String column) {
    return settings.wholeFish() ? Math.floor(row.number(column)) : row.number(column);
  }

  private static int age(TableRow row) {
    return row.year() - year(row, "Yearclass");
  }

  private static int year(TableRow row, String column) {
    double year = row.number(column);
    if (year != (int) year) {
      throw row.refuse(
          column + " is \"" + row.text(column) + "\", and must be a year. Correct it.");
    }
    return (int) year;
  }
}
