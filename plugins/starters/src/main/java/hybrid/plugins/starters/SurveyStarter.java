package hybrid.plugins.starters;

import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Survey;
import hybrid.api.settings.Option;
import hybrid.api.slots.Starter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A survey smoother, as in rema. */
@Extension
@Option(
    type = "surveys-only",
    summary = "A first random walk, for data with aggregate surveys and no catch at age.")
final class SurveyStarter implements Starter {
  @Override
  public List<Draft> propose(DataSet data, Optional<Path> configuration) {
    List<Survey> totals =
        data.surveys().stream()
            .filter(survey -> survey.ages().isEmpty() && !survey.values().isEmpty())
            .toList();
    if (data.tables().containsKey(Quantity.CATCH)
        || configuration.isPresent()
        || totals.isEmpty()) {
      return List.of();
    }
    Survey main =
        totals.stream()
            .filter(survey -> survey.name().equals("biomass"))
            .findFirst()
            .orElse(totals.get(0));
    List<String> notes =
        new ArrayList<>(List.of("the survey " + main.name() + " sets the scale, with q = 1"));
    Map<String, Object> surveys =
        Drafts.object(main.name(), Drafts.object("type", "aggregate-index"));
    for (Survey survey : totals.stream().filter(each -> !each.equals(main)).toList()) {
      Map<String, Object> model = Drafts.object("type", "aggregate-index", "q", "estimate");
      Map<String, Object> covers = Drafts.object();
      survey
          .strata()
          .forEach(
              stratum ->
                  covers.put(
                      stratum,
                      main.strata().stream()
                          .filter(other -> other.startsWith(stratum + " "))
                          .toList()));
      boolean same = survey.strata().equals(List.of("")) || survey.strata().equals(main.strata());
      if (!same && covers.containsValue(List.of())) {
        notes.add(
            "the survey "
                + survey.name()
                + " has other strata, and is left out; add it with \"covers\"");
        continue;
      }
      if (!same) {
        model.put("covers", covers);
        notes.add("the strata that " + survey.name() + " covers are matched by name; check them");
      }
      surveys.put(survey.name(), model);
    }
    Map<String, Object> spec =
        Drafts.object("population", Drafts.object("type", "random-walk"), "surveys", surveys);
    Optional.ofNullable(data.suggestions().get("years"))
        .ifPresent(years -> spec.put("years", years.toString()));
    Map<String, Object> variants = Drafts.object("base", Drafts.object());
    if (main.values().stream().anyMatch(row -> row.cv() > 0)) {
      variants.put(
          "extra survey error",
          Drafts.object(
              "surveys", Drafts.object(main.name(), Drafts.object("sd", "cv-plus-extra"))));
    }
    if (main.strata().size() > 1) {
      variants.put(
          "an sd per stratum", Drafts.object("population", Drafts.object("sdStrata", "separate")));
    }
    variants.put(
        "three-year mean",
        Drafts.object(
            "estimator",
            Drafts.object("type", "survey-mean", "window", 3),
            "surveys",
            onlyFirst(surveys)));
    return List.of(new Draft(spec, variants, notes));
  }

  /** Removes the surveys whose q is estimated, which a plain mean cannot use. */
  private static Map<String, @Nullable Object> onlyFirst(Map<String, Object> surveys) {
    Map<String, @Nullable Object> removed = new LinkedHashMap<>();
    surveys.keySet().stream().skip(1).forEach(name -> removed.put(name, null));
    return removed;
  }
}
