package hybrid.api.slots;

import java.util.List;
import java.util.Optional;

/** The other surveys' models. Ask for one while declaring, not in a constructor. */
public interface SurveyModels {
  /** Returns the surveys that the spec uses, even those that have no data in the model's years. */
  List<String> names();

  /**
   * Returns the model of a survey that the spec uses and that has data. Letter case and spaces do
   * not count.
   */
  Optional<SurveyModel> named(String survey);
}
