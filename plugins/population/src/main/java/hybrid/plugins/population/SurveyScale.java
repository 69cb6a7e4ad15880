package hybrid.plugins.population;

import hybrid.api.data.Survey;
import hybrid.api.model.Model;
import java.util.List;

/** The meaning of a biomass that is known only through surveys. */
final class SurveyScale {
  private SurveyScale() {}

  /** Each of the surveys is taken to measure the biomass itself, so each one defines it. */
  static void define(Model model, List<Survey> surveys, List<String> strata) {
    List<String> named = strata.stream().filter(each -> !each.isEmpty()).sorted().toList();
    String where = named.isEmpty() ? "" : " in " + String.join(", ", named);
    surveys.forEach(
        survey ->
            model.define("biomass", "the biomass on the scale of survey " + survey.name() + where));
  }
}
