package hybrid.plugins.survey;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.SourceValues;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.model.Model;

/** What a survey's total or its composition counts. */
enum SurveyUnit {
  NUMBERS,
  BIOMASS;

  /**
   * Returns what one fish counts for, by year and age: 1, or the survey's own weight, or else the
   * stock's.
   */
  AgeTable.Cells perFish(String setting, Survey survey, Model model, StockData data) {
    if (this == NUMBERS) {
      return (year, age) -> 1;
    }
    SourceValues own = data.sourceValues(SourceValues.WEIGHTS, survey.name());
    if (own.ages().stream().anyMatch(age -> age > data.ages().last())) {
      throw model.refuse(
          setting,
          "the table \""
              + SourceValues.WEIGHTS
              + "\" gives "
              + survey.name()
              + " weights beyond the model's last age, "
              + data.ages().last()
              + ". Give that age the mean weight of all the fish that it holds, and remove the"
              + " older ones.");
    }
    if (own.years().isEmpty()) {
      model.note("its biomass is at the stock weights");
    }
    AgeTable.Cells weights =
        own.years().isEmpty() ? data.table(Quantity.STOCK_WEIGHT)::get : own::get;
    return (year, age) -> {
      double weight = weights.get(year, age);
      if (!(weight > 0 || (weight == 0 && setting.equals("totalUnit")))) {
        throw model.refuse(
            setting,
            survey.name()
                + " has no positive weight at age "
                + age
                + " in "
                + year
                + ". Give its weights in the table \""
                + SourceValues.WEIGHTS
                + "\".");
      }
      return weight;
    };
  }
}
