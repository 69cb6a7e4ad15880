package hybrid.core.internal.simulation;

import hybrid.api.model.Key;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.output.NativeFiles;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.LinkedHashMap;
import java.util.Map;

/** A replicate in the native format, with the truth beside it and a spec that fits it. */
public final class SimulationFiles {
  private SimulationFiles() {}

  public static Results of(Replicate replicate, DeclaredModel model, long seed, int number) {
    Table series = new Table("quantity", "year", "value");
    Table details = new Table("quantity", "source", "group", "year", "age", "value");
    replicate
        .reported(model.declared())
        .forEach(
            (name, value) -> {
              Key key = name.key();
              if (Estimate.isSeries(key)) {
                series.add(key.name(), key.year(), value);
              } else {
                details.add(key.name(), name.source(), key.group(), key.year(), key.age(), value);
              }
            });
    Table parameters = new Table("parameter", "value");
    model
        .declared()
        .parameters
        .forEach(each -> parameters.add(each.name(), replicate.truth().of(each.natural())));
    Map<String, Json> surveys = new LinkedHashMap<>();
    model
        .data()
        .surveys()
        .forEach(
            survey ->
                surveys.put(survey.name(), model.spec().surveyModel(survey.name()).orElseThrow()));
    Json spec =
        model
            .spec()
            .withYears(model.data().fittedYears())
            .json()
            .without("$schema", "name")
            .with("data", ".")
            .with("surveys", surveys)
            .with("description", "Fits these simulated data with the model that made them.");
    return NativeFiles.of(replicate.data())
        .put("spec.json", spec)
        .put("truth/series.csv", series)
        .put("truth/details.csv", details)
        .put("truth/parameters.csv", parameters)
        .put(
            "README.md",
            "These data are simulated, by HYBRID from the model \""
                + model.spec().name().replaceAll("[^\\w .-]", " ")
                + "\" with seed "
                + seed
                + ", replicate "
                + number
                + ".\n"
                + "Every value that the model fits is drawn. The biology, and any covariate that it"
                + " takes as known, are the model's own.\n"
                + "The true values are in truth/.\n");
  }
}
