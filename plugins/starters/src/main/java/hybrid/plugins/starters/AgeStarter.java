package hybrid.plugins.starters;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.settings.Option;
import hybrid.api.slots.Starter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;

/**
 * A state-space model like SAM's default, and simpler ones in case that is too much for the data.
 */
@Extension
@Option(
    type = "catch-at-age",
    summary = "A first age-structured model, for data with a catch at age.")
final class AgeStarter implements Starter {
  @Override
  public List<Draft> propose(DataSet data, Optional<Path> configuration) {
    AgeTable caught = data.tables().get(Quantity.CATCH);
    if (caught == null || configuration.isPresent()) {
      return List.of();
    }
    List<Integer> fished =
        caught.ages().toList().stream()
            .filter(
                age -> caught.years().toList().stream().anyMatch(year -> caught.get(year, age) > 0))
            .toList();
    if (fished.isEmpty() && data.landings().isEmpty()) {
      return List.of();
    }
    // Totals alone cannot inform a selectivity that changes.
    return IntStream.range(fished.isEmpty() ? 2 : 0, 4)
        .mapToObj(
            simplicity ->
                draft(
                    data,
                    caught,
                    fished.isEmpty() ? caught.ages() : Span.covering(fished),
                    simplicity))
        .toList();
  }

  private static Draft draft(DataSet data, AgeTable caught, Span fished, int simplicity) {
    List<String> notes = new ArrayList<>();
    Span fbar =
        data.suggestions()
            .getOrDefault(
                "fbarAges",
                new Span(fished.first() + fished.size() / 4, fished.last() - fished.size() / 3));
    notes.add("Fbar is over ages " + fbar + "; change \"fbarAges\" to your stock's convention");
    Map<String, Object> spec = Drafts.object();
    List<Integer> totals = years(data, caught, spec, notes);
    int flat = Math.min(fished.last() - 1, fished.first() + (simplicity == 0 ? 6 : 3));
    List<String> groups = Drafts.eachUpTo(fished.first(), flat);
    spec.put("population", Drafts.object("type", "age-structured", "fbarAges", fbar.toString()));
    spec.put("recruitment", Drafts.object("type", "random-walk"));
    spec.put(
        "fishing",
        Drafts.object(
            "type",
            simplicity < 2 ? "mvn-random-walk" : simplicity == 2 ? "separable" : "logistic",
            "ages",
            groups));
    boolean hasM = data.tables().containsKey(Quantity.NATURAL_MORTALITY);
    spec.put(
        "naturalMortality",
        hasM ? Drafts.object("type", "fixed") : Drafts.object("type", "fixed", "value", 0.2));
    if (!hasM) {
      notes.add(
          Notes.warning(
              "the data have no natural mortality, so the spec assumes 0.2; give your stock's"));
    }
    List<Object> catches = new ArrayList<>();
    if (!caught.yearsWithData().isEmpty()) {
      catches.add(
          Drafts.object(
              "type",
              "numbers-at-age",
              "sdAges",
              Drafts.eachUpTo(fished.first(), fished.first() + (simplicity == 0 ? 1 : 0))));
    }
    if (!totals.isEmpty()) {
      catches.add(Drafts.object("type", "landings", "years", "without-ages"));
    }
    spec.put("catch", catches);
    Map<String, Object> surveys = Drafts.object();
    data.surveys().stream()
        .filter(survey -> !survey.values().isEmpty())
        .forEach(
            survey ->
                surveys.put(
                    survey.name(),
                    survey.ages().isEmpty()
                        ? aggregate(survey, notes)
                        : atAge(survey, data, caught.ages(), flat)));
    dropRepeats(data, surveys, notes);
    if (surveys.isEmpty()) {
      notes.add(Notes.warning("no survey was read, so the spec rests on the catch alone"));
    }
    spec.put("surveys", surveys);
    if (data.otherTables().containsKey("selectivity-settings")) {
      notes.add(
          Notes.warning(
              Notes.NOT_TRANSLATED
                  + "the model settings of the ASAP3 file (fleets, selectivity, sample sizes and"
                  + " the CVs of data at age); asap.json has the file's own model"));
    }
    return new Draft(spec, Drafts.hypotheses(data, spec, groups), notes);
  }

  /** Sets the spec's years, and returns those in which the total catch is to be fitted. */
  private static List<Integer> years(
      DataSet data, AgeTable caught, Map<String, Object> spec, List<String> notes) {
    int biology =
        Stream.of(Quantity.STOCK_WEIGHT, Quantity.MATURITY, Quantity.NATURAL_MORTALITY)
            .map(data.tables()::get)
            .filter(Objects::nonNull)
            .mapToInt(table -> table.years().first())
            .max()
            .orElse(caught.years().first());
    List<Integer> aged = caught.yearsWithData();
    List<Integer> surveyed =
        data.surveys().stream().flatMap(survey -> survey.years().stream()).toList();
    Span observed = Span.covering(Stream.concat(aged.stream(), surveyed.stream()).toList());
    // Years before any ages or survey would say nothing of the first year's numbers.
    List<Integer> totals =
        KnownCatch.yearsWithoutAges(data, caught, Math.max(biology, observed.first()), notes);
    Span known = Span.covering(Stream.concat(aged.stream(), totals.stream()).toList());
    int first = Math.max(biology, known.first());
    if (known.last() > observed.last()) {
      spec.put("years", new Span(first, known.last()).toString());
      notes.add(
          "\"years\" ends in "
              + known.last()
              + ", the last year with a total catch; move it when you add data");
    } else if (first > observed.first()) {
      spec.put("years", first + "+");
    }
    if (first > observed.first()) {
      notes.add("the model starts in " + first + ", the first year with both catch and biology");
    }
    List<Integer> earlier =
        data.landings().stream().map(Landing::year).filter(year -> year < first).toList();
    if (!earlier.isEmpty()) {
      notes.add(
          "the total catch of "
              + Span.describe(earlier)
              + " is before the model's first year, and left out");
    }
    return totals;
  }

  private static Map<String, Object> atAge(Survey survey, DataSet data, Span ages, int flat) {
    int oldest = Collections.max(survey.ages());
    Map<String, Object> model =
        Drafts.object(
            "type",
            "index-at-age",
            "qAges",
            Drafts.eachUpTo(Math.max(ages.first(), survey.ages().get(0)), Math.min(flat, oldest)));
    if (oldest < ages.last()
        && new Span(oldest, oldest).equals(data.suggestions().get("plusGroup " + survey.name()))) {
      model.put("plusGroup", true);
    }
    return model;
  }

  private static Map<String, Object> aggregate(Survey survey, List<String> notes) {
    Map<String, Object> model = Drafts.object("type", "aggregate-index");
    if (survey.values().stream().anyMatch(row -> !Double.isNaN(row.cv()))
        && survey.values().stream().anyMatch(row -> row.value() > 0 && !(row.cv() > 0))) {
      model.put("sd", "estimate");
      notes.add("some values of " + survey.name() + " have no CV, so its sd is estimated");
    }
    return model;
  }

  /** A survey that only repeats another's values would count them twice. */
  private static void dropRepeats(DataSet data, Map<String, Object> surveys, List<String> notes) {
    for (Survey survey : data.surveys()) {
      data.surveys().stream()
          .filter(
              other ->
                  !other.name().equals(survey.name())
                      && surveys.containsKey(other.name())
                      && surveys.containsKey(survey.name())
                      && new HashSet<>(other.values()).containsAll(survey.values()))
          .findFirst()
          .ifPresent(
              other -> {
                surveys.remove(survey.name());
                notes.add(
                    "the survey "
                        + survey.name()
                        + " repeats values of "
                        + other.name()
                        + ", so the spec leaves it out");
              });
    }
  }
}
