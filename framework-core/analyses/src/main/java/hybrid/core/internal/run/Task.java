package hybrid.core.internal.run;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.output.FitFiles;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.work.Faults;
import hybrid.core.internal.work.WorkContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One variant with its data: all that is needed to fit it anywhere. */
record Task(Variant variant, DataSet data, Json provenance) {
  static Task of(Variant variant, DataLoader loader) {
    DataSet data = loader.load(variant.spec());
    return new Task(variant, data, FitFiles.provenance(variant.spec(), data));
  }

  /** Reads what {@link #toJson} wrote. */
  static Task fromJson(Json json, List<Json> dataSets) {
    Map<String, String> levels = new LinkedHashMap<>();
    json.get("levels").members().forEach((slot, label) -> levels.put(slot, label.text()));
    return new Task(
        new Variant(json.get("name").text(), json.get("provenance").get("spec"), levels),
        DataJson.read(dataSets.get(json.get("data").integer())),
        json.get("provenance"));
  }

  Json toJson(List<DataSet> dataSets) {
    return Json.object(
        "name",
        variant.name(),
        "levels",
        variant.levels(),
        "provenance",
        provenance,
        "data",
        dataSets.indexOf(data));
  }

  Fit fit(WorkContext context) {
    return context.fitter().fit(variant.spec(), data);
  }

  Results run(Plan plan, WorkContext context, boolean strict, Consumer<Fit> keep) {
    Fit fit = fit(context);
    keep.accept(fit);
    return FitFiles.of(fit, variant, provenance, context.catalog())
        .putAll("", plan.run(fit, context, strict));
  }

  /** Runs as one of many, whose failure is a result and stops nothing. */
  String runAmongOthers(Plan plan, WorkContext context, Consumer<Fit> keep) {
    Results results;
    try {
      results = run(plan, context, false, keep);
    } catch (InputException e) {
      results = FitFiles.failed(variant, "refused", String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      results = FitFiles.failed(variant, "failed", "It met " + Faults.describe(e));
    }
    return Json.of(results.files()).toString();
  }
}
