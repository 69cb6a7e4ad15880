package hybrid.plugins.starters;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.Limits;
import hybrid.api.data.Span;
import hybrid.api.settings.Option;
import hybrid.api.slots.Starter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;

/**
 * Translates a SAM configuration. Its rows are the catch, and then the surveys in the data's order.
 */
@Extension
@Option(
    type = "sam",
    summary = "The model of a SAM configuration file, as far as HYBRID has its options.")
final class SamStarter implements Starter {
  @Override
  public List<Draft> propose(DataSet data, Optional<Path> configuration) {
    return configuration.stream()
        .map(file -> new Translation(new SamFile(file), data).draft())
        .toList();
  }

  private static final class Translation {
    private final SamFile sam;
    private final DataSet data;
    private final Span ages;
    private final List<String> notes = new ArrayList<>();

    Translation(SamFile sam, DataSet data) {
      this.sam = sam;
      this.data = data;
      ages =
          Limits.ages(
              new Span(sam.numbers("minAge", 1).get(0), sam.numbers("maxAge", 1).get(0)), sam.file);
    }

    Draft draft() {
      List<Integer> fbar = sam.numbers("fbarRange", 2);
      List<Integer> process = new ArrayList<>(sam.numbers("keyVarLogN", ages.size()));
      if (process.lastIndexOf(process.get(0)) > 0) {
        lacks("keyVarLogN", "recruitment has its own sd here");
      }
      process.set(0, -1);
      List<String> fished = groups("keyLogFsta", row("keyLogFsta", 0));
      Map<String, Object> surveys = Drafts.object();
      IntStream.range(0, data.surveys().size())
          .forEach(i -> surveys.put(data.surveys().get(i).name(), survey(i + 1)));
      choose("obsCorStruct", 0, Map.of("ID", ""), "ID");
      Stream.of("keyLogFpar", "keyVarObs").forEach(this::noteSharing);
      Map<String, Object> spec =
          Drafts.object(
              "ages",
              ages.toString(),
              "population",
              Drafts.object(
                  "type",
                  "age-structured",
                  "fbarAges",
                  new Span(fbar.get(0), fbar.get(1)).toString(),
                  "sdAges",
                  groups("keyVarLogN", process),
                  "plusGroup",
                  sam.word("maxAgePlusGroup", 0, "1").equals("1")),
              "recruitment",
              Drafts.object(
                  "type",
                  choose(
                      "stockRecruitmentModelCode",
                      0,
                      Map.of("0", "random-walk", "1", "ricker", "2", "beverton-holt"),
                      "0")),
              "fishing",
              Drafts.object(
                  "type",
                  "mvn-random-walk",
                  "ages",
                  fished,
                  "sdAges",
                  groups("keyVarF", row("keyVarF", 0)),
                  "correlation",
                  choose(
                      "corFlag",
                      0,
                      Map.of("0", "independent", "1", "compound-symmetry", "2", "ar1"),
                      "2")),
              "naturalMortality",
              Drafts.object("type", "fixed"),
              "catch",
              List.of(
                  Drafts.object(
                      "type",
                      "numbers-at-age",
                      "sdAges",
                      groups("keyVarObs", row("keyVarObs", 0)))),
              "surveys",
              surveys);
      sam.words("keyCorObs");
      sam.untranslated().forEach(name -> lacks(name, "HYBRID has no such setting"));
      return new Draft(spec, Drafts.hypotheses(data, fished), notes);
    }

    private Map<String, Object> survey(int fleet) {
      if (data.surveys().get(fleet - 1).ages().isEmpty()) {
        return Drafts.object(
            "type",
            "aggregate-index",
            "sd",
            "estimate",
            "of",
            choose(
                "keyBiomassTreat", fleet, Map.of("0", "ssb", "5", "biomass", "6", "numbers"), "0"));
      }
      String correlation =
          choose("obsCorStruct", fleet, Map.of("ID", "independent", "AR", "ar1"), "ID");
      if (correlation.equals("ar1")
          && sam.numbers("keyCorObs", (data.surveys().size() + 1) * (ages.size() - 1)).stream()
                  .skip((long) fleet * (ages.size() - 1))
                  .limit(ages.size() - 1L)
                  .filter(key -> key >= 0)
                  .distinct()
                  .count()
              > 1) {
        lacks(
            "keyCorObs",
            data.surveys().get(fleet - 1).name() + " has one correlation for all ages here");
      }
      return Drafts.object(
          "type",
          "index-at-age",
          "qAges",
          groups("keyLogFpar", row("keyLogFpar", fleet)),
          "sdAges",
          groups("keyVarObs", row("keyVarObs", fleet)),
          "correlation",
          correlation,
          "plusGroup",
          sam.word("maxAgePlusGroup", fleet, "0").equals("1"));
    }

    private List<Integer> row(String name, int fleet) {
      return sam.numbers(name, (data.surveys().size() + 1) * ages.size())
          .subList(fleet * ages.size(), (fleet + 1) * ages.size());
    }

    /** Turns runs of equal keys into ranges of ages. */
    private List<String> groups(String name, List<Integer> keys) {
      List<String> groups = new ArrayList<>();
      int first = 0;
      for (int i = 0; i < keys.size(); i++) {
        if (i + 1 == keys.size() || !keys.get(i + 1).equals(keys.get(i))) {
          if (keys.get(i) >= 0) {
            groups.add(new Span(ages.first() + first, ages.first() + i).toString());
          }
          first = i + 1;
        }
      }
      if (groups.size() > keys.stream().filter(key -> key >= 0).distinct().count()) {
        lacks(name, "ages that are not neighbours have their own parameters here");
      }
      return groups;
    }

    private void noteSharing(String name) {
      List<Integer> keys =
          IntStream.rangeClosed(0, data.surveys().size())
              .boxed()
              .flatMap(fleet -> row(name, fleet).stream().distinct())
              .filter(key -> key >= 0)
              .toList();
      if (new HashSet<>(keys).size() < keys.size()) {
        lacks(name, "each fleet has its own parameters here");
      }
    }

    private String choose(String name, int fleet, Map<String, String> meanings, String byDefault) {
      String code = sam.word(name, fleet, byDefault);
      if (!meanings.containsKey(code)) {
        lacks(name, "the value " + code + " has no counterpart, so " + byDefault + " is used");
      }
      return meanings.getOrDefault(code, requireNonNull(meanings.get(byDefault)));
    }

    private void lacks(String name, String consequence) {
      notes.add("not translated: $" + name + " (" + consequence + ")");
    }
  }
}
