package hybrid.core.internal.data;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Matches the "surveys" of a spec with those of the data. */
final class SurveyChoice {
  private SurveyChoice() {}

  static List<Survey> covered(Spec spec, DataSet raw, Consumer<String> notes) {
    List<String> names = raw.surveys().stream().map(Survey::name).toList();
    Set<String> seen = new HashSet<>();
    spec.surveys()
        .forEach(
            (name, model) -> {
              if (!name.equals("*")
                  && names.stream()
                      .noneMatch(other -> Survey.canonical(other).equals(Survey.canonical(name)))) {
                throw model.refuse(
                    "the data have no survey \""
                        + name
                        + "\". "
                        + InputException.suggest(name, names));
              }
              if (!seen.add(Survey.canonical(name))) {
                throw model.refuse(
                    "the survey \""
                        + name
                        + "\" is named twice: letter case and spaces do not count. Keep one"
                        + " entry.");
              }
            });
    boolean all = spec.slot(Slot.ESTIMATOR).isPresent() && spec.surveys().isEmpty();
    List<Survey> covered = new ArrayList<>();
    for (Survey survey : raw.surveys()) {
      if (all || spec.surveyModel(survey.name()).isPresent()) {
        covered.add(survey);
      } else {
        notes.accept("survey " + survey.name() + " has no entry in \"surveys\" and is left out");
      }
    }
    return covered;
  }
}
