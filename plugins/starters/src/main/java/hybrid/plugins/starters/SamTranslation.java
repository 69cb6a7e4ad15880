package hybrid.plugins.starters;

import static hybrid.plugins.starters.SamFile.NONE;
import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.Limits;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.slots.Starter.Draft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The spec that comes nearest to one SAM configuration. */
final class SamTranslation {
  private static final Map<String, String> MEASURES =
      Map.of("0", "ssb", "5", "biomass", "6", "numbers");

  private final SamFile sam;
  private final DataSet data;
  private final Span ages;
  private final SamFleets fleets;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Object> parameters = Drafts.object();
  private final Map<String, Set<Integer>> claimed = new HashMap<>();

  SamTranslation(SamFile sam, DataSet data) {
    this.sam = sam;
    this.data = data;
    List<Integer> found =
        new ArrayList<>(requireNonNull(data.tables().get(Quantity.CATCH)).ages().toList());
    data.surveys().forEach(survey -> found.addAll(survey.ages()));
    Span all = Span.covering(found);
    ages =
        Limits.ages(
            new Span(
                sam.keys("minAge", List.of(all.first())).get(0),
                sam.keys("maxAge", List.of(all.last())).get(0)),
            sam.file);
    if (ages.size() < 2) {
      throw sam.refuse("maxAge", "it is " + ages.last() + ", and must be over $minAge.");
    }
    if (all.last() > ages.last()) {
      lacks("maxAge", "the data run to age " + all.last() + ", and the older ages are summed here");
    }
    Stream.of("keyLogFsta", "keyLogFpar", "keyVarF", "keyVarObs").forEach(sam::require);
    fleets = SamFleets.of(sam, ages, data);
  }

  Draft draft() {
    if (fleets.catches() > 1) {
      lacks("keyLogFsta", "the " + fleets.catches() + " catch fleets are summed into one here");
    }
    if (fleets.others() > 0) {
      lacks(
          "keyLogFsta",
          fleets.others() + " of its rows are sums of fleets or tags, which are left out here");
    }
    List<Integer> states = catchKeys("keyLogFsta");
    List<Integer> sds = catchKeys("keyVarObs");
    List<String> fished = groups("keyLogFsta", states);
    choose("obsCorStruct", 0, Map.of("ID", ""), "ID");
    String recruitment =
        choose(
            "stockRecruitmentModelCode",
            0,
            Map.of("0", "random-walk", "1", "ricker", "2", "beverton-holt"),
            "0");
    List<String> sdAges = ownGroups("keyVarObs", byAge(i -> states.get(i) < 0 ? NONE : sds.get(i)));
    Map<String, Object> spec =
        Drafts.object(
            "ages", ages.toString(),
            "population", population(),
            "recruitment", Drafts.object("type", recruitment),
            "fishing", fishing(states, fished),
            "naturalMortality", Drafts.object("type", "fixed"),
            "catch", List.of(Drafts.object("type", "numbers-at-age", "sdAges", sdAges)),
            "surveys", surveys());
    if (!parameters.isEmpty()) {
      spec.put("parameters", parameters);
    }
    notes.addAll(SamLosses.inEntries(sam));
    notes.add(SamLosses.inScript(data));
    notes.addAll(sam.notes());
    return new Draft(spec, Drafts.hypotheses(data, fished), List.copyOf(notes));
  }

  private Map<String, Object> population() {
    List<Integer> fbar =
        sam.keys(
            "fbarRange", List.of(ages.first() + ages.size() / 4, ages.last() - ages.size() / 3));
    Span fbarAges = new Span(fbar.get(0), fbar.get(1));
    if (!sam.has("fbarRange")) {
      notes.add(
          Notes.warning(
              "the configuration has no $fbarRange, so Fbar is over ages "
                  + fbarAges
                  + ", which may differ from SAM's guess"));
    }
    List<Integer> process = sam.keys("keyVarLogN", byAge(i -> Math.min(i, 1)));
    if (process.lastIndexOf(process.get(0)) > 0) {
      lacks("keyVarLogN", "recruitment has its own sd here");
    }
    return Drafts.object(
        "type", "age-structured",
        "fbarAges", fbarAges.toString(),
        "sdAges", groups("keyVarLogN", byAge(i -> i == 0 ? NONE : process.get(i))),
        "plusGroup", hasPlusGroup(0, true));
  }

  private Map<String, Object> fishing(List<Integer> states, List<String> fished) {
    String correlation =
        choose("corFlag", 0, Map.of("0", "independent", "1", "compound-symmetry", "2", "ar1"), "2");
    List<Integer> order = states.stream().filter(key -> key >= 0).distinct().toList();
    if (correlation.equals("ar1")
        && IntStream.range(0, order.size())
            .anyMatch(
                i ->
                    Math.abs(order.get(i) - order.get(0)) != i
                        || (i > 0 && Math.abs(order.get(i) - order.get(i - 1)) != 1))) {
      lacks(
          "keyLogFsta", "the correlation of F follows the order of the ages here, not of the keys");
    }
    // A state takes the sd of the first age that holds it.
    List<Integer> sds = catchKeys("keyVarF");
    List<String> sdAges =
        groups(
            "keyVarF",
            byAge(
                i ->
                    states.get(i) < 0
                        ? NONE
                        : Math.max(0, sds.get(states.indexOf(states.get(i))))));
    return Drafts.object(
        "type", "mvn-random-walk", "ages", fished, "sdAges", sdAges, "correlation", correlation);
  }

  private Map<String, Object> surveys() {
    Map<String, Object> surveys = Drafts.object();
    for (int i = 0; i < data.surveys().size(); i++) {
      Survey survey = data.surveys().get(i);
      int fleet = fleets.surveys().get(i);
      String code = code("keyBiomassTreat", fleet, "0");
      List<Integer> sds = row("keyVarObs", fleet);
      if (survey.ages().stream()
          .anyMatch(age -> ages.contains(age) && sds.get(age - ages.first()) < 0)) {
        lacks(
            "keyVarObs",
            survey.name()
                + " has columns without a key, as the parts of a larval index do, and is left out");
      } else if (!survey.ages().isEmpty()) {
        surveys.put(survey.name(), atAge(survey, fleet));
      } else if (MEASURES.containsKey(code)) {
        surveys.put(survey.name(), aggregate(fleet, requireNonNull(MEASURES.get(code))));
      } else {
        lacks(
            "keyBiomassTreat",
            "the value " + code + " has no counterpart, so " + survey.name() + " is left out");
      }
    }
    return surveys;
  }

  private Map<String, Object> aggregate(int fleet, String measure) {
    List<Integer> q = row("keyLogFpar", fleet).subList(0, 1);
    claim("keyLogFpar", q);
    claim("keyVarObs", row("keyVarObs", fleet).subList(0, 1));
    Map<String, Object> model =
        Drafts.object("type", "aggregate-index", "sd", "estimate", "of", measure);
    if (q.get(0) < 0) {
      model.put("q", 1);
    }
    return model;
  }

  private Map<String, Object> atAge(Survey survey, int fleet) {
    Span seen = Span.covering(survey.ages());
    String correlation =
        choose("obsCorStruct", fleet, Map.of("ID", "independent", "AR", "ar1"), "ID");
    if (correlation.equals("ar1")) {
      List<Integer> row = sam.matrix("keyCorObs", fleets.count(), ages.size() - 1).get(fleet);
      List<Integer> pairs =
          IntStream.range(0, row.size())
              .filter(i -> seen.contains(ages.first() + i) && seen.contains(ages.first() + i + 1))
              .mapToObj(row::get)
              .distinct()
              .toList();
      if (pairs.size() > 1 || pairs.contains(NONE)) {
        lacks("keyCorObs", survey.name() + " has one correlation for all ages here");
      }
      claim("keyCorObs", pairs);
    }
    List<Integer> q = within(seen, row("keyLogFpar", fleet));
    List<String> qAges = new ArrayList<>(ownGroups("keyLogFpar", q));
    // Without a key, q is 1.
    for (Span known :
        runs(byAge(i -> q.get(i) < 0 && survey.ages().contains(ages.first() + i) ? 0 : NONE))) {
      qAges.add(known.toString());
      parameters.put("surveys." + survey.name() + ".q[" + known + "]", Drafts.object("fixed", 1));
    }
    return Drafts.object(
        "type",
        "index-at-age",
        "qAges",
        qAges,
        "sdAges",
        ownGroups("keyVarObs", within(seen, row("keyVarObs", fleet))),
        "correlation",
        correlation,
        "plusGroup",
        hasPlusGroup(fleet, seen.last() >= ages.last()));
  }

  private boolean hasPlusGroup(int fleet, boolean byDefault) {
    return code("maxAgePlusGroup", fleet, byDefault ? "1" : "0").equals("1");
  }

  private List<Integer> row(String name, int fleet) {
    return sam.matrix(name, fleets.count(), ages.size()).get(fleet);
  }

  /** Returns the keys of the catch. Over several fleets, ages share one only if they do in all. */
  private List<Integer> catchKeys(String name) {
    if (fleets.catches() == 1) {
      return row(name, 0);
    }
    List<List<Integer>> rows =
        sam.matrix(name, fleets.count(), ages.size()).subList(0, fleets.catches());
    List<List<Integer>> columns =
        IntStream.range(0, ages.size())
            .mapToObj(i -> rows.stream().map(row -> row.get(i)).toList())
            .toList();
    List<List<Integer>> kinds = columns.stream().distinct().toList();
    return byAge(
        i ->
            columns.get(i).stream().allMatch(key -> key < 0)
                ? NONE
                : kinds.indexOf(columns.get(i)));
  }

  private List<Integer> byAge(IntUnaryOperator keyOfColumn) {
    return IntStream.range(0, ages.size()).map(keyOfColumn).boxed().toList();
  }

  private List<Integer> within(Span seen, List<Integer> keys) {
    return byAge(i -> seen.contains(ages.first() + i) ? keys.get(i) : NONE);
  }

  /** Turns runs of equal keys into ranges of ages. */
  private List<Span> runs(List<Integer> keys) {
    List<Span> runs = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < keys.size(); i++) {
      if (i + 1 == keys.size() || !keys.get(i + 1).equals(keys.get(i))) {
        if (keys.get(i) >= 0) {
          runs.add(new Span(ages.first() + first, ages.first() + i));
        }
        first = i + 1;
      }
    }
    return runs;
  }

  private List<String> groups(String name, List<Integer> keys) {
    List<Span> runs = runs(keys);
    if (runs.size() > keys.stream().filter(key -> key >= 0).distinct().count()) {
      lacks(name, "ages that are not neighbours have their own parameters here");
    }
    return runs.stream().map(Span::toString).toList();
  }

  /** Returns one fleet's groups in an entry that several fleets use. */
  private List<String> ownGroups(String name, List<Integer> keys) {
    claim(name, keys);
    return groups(name, keys);
  }

  private void claim(String name, List<Integer> keys) {
    Set<Integer> taken = claimed.computeIfAbsent(name, key -> new HashSet<>());
    if (keys.stream().anyMatch(key -> key >= 0 && taken.contains(key))) {
      lacks(name, "each fleet has its own parameters here");
    }
    taken.addAll(keys);
  }

  /** Returns a code in its plainest spelling, so that 1.0 is 1. */
  private String code(String name, int fleet, String byDefault) {
    String word = sam.word(name, fleet, byDefault);
    return SamFile.value(word)
        .filter(value -> value == Math.rint(value))
        .map(value -> Long.toString(Math.round(value)))
        .orElse(word);
  }

  private String choose(String name, int fleet, Map<String, String> meanings, String byDefault) {
    String code = code(name, fleet, byDefault);
    if (!meanings.containsKey(code)) {
      lacks(name, "the value " + code + " has no counterpart, so " + byDefault + " is used");
    }
    return meanings.getOrDefault(code, requireNonNull(meanings.get(byDefault)));
  }

  private void lacks(String name, String instead) {
    notes.add(SamLosses.of(name, instead));
  }
}
