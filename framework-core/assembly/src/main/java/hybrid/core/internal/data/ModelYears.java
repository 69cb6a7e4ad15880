package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.settings.Range;
import hybrid.core.internal.spec.Spec;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Finds the years that a spec fits. */
final class ModelYears {
  private ModelYears() {}

  static Span of(
      Spec spec, DataSet raw, List<Survey> covered, String place, Consumer<String> notes) {
    TreeSet<Integer> observed = new TreeSet<>();
    covered.forEach(survey -> observed.addAll(survey.years()));
    if (!spec.catchModels().isEmpty()) {
      AgeTable caught = raw.tables().get(Quantity.CATCH);
      List<Integer> atAge = caught == null ? List.of() : caught.yearsWithData();
      observed.addAll(
          atAge.isEmpty() ? raw.landings().stream().map(Landing::year).toList() : atAge);
    }
    if (!spec.fleets().isEmpty()) {
      raw.fleets().stream()
          .map(fleet -> fleet.tables().get(Quantity.CATCH))
          .filter(Objects::nonNull)
          .forEach(table -> observed.addAll(table.yearsWithData()));
    }
    if (observed.isEmpty()) {
      throw spec.json()
          .refuse(
              "the spec uses no observations in "
                  + place
                  + ". Give it \"surveys\" or \"catch\" that the data have.");
    }
    Range asked = spec.range("years").orElse(new Range(observed.first(), observed.last()));
    if (observed.stream().noneMatch(asked::contains)) {
      throw spec.json()
          .get("years")
          .refuse(
              "there are no observations in "
                  + asked
                  + ". The data run over "
                  + Span.covering(observed)
                  + ".");
    }
    List<Integer> outside = observed.stream().filter(year -> !asked.contains(year)).toList();
    if (!outside.isEmpty()) {
      notes.accept(
          "observations of " + Span.describe(outside) + " are outside \"years\" and left out");
    }
    return new Span(asked.first(), asked.isOpen() ? observed.last() : asked.last());
  }
}
