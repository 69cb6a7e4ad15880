package hybrid.core.internal.study;

import hybrid.api.data.DataSet;
import hybrid.api.settings.Setting;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variants;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study file. */
record Design(
    @Setting("The operating model.") Json operatingModel,
    @Setting(
            value =
                "Overrides of the operating model, by name. Their key \"estimators\" overrides"
                    + " every estimator's spec.",
            byDefault = "{\"base\": {}}")
        Map<String, Json> scenarios,
    @Setting("The estimators by name: a spec, its path, or an object with \"spec\".")
        Map<String, Json> estimators,
    @Setting("The metrics.") List<Json> metrics,
    @Setting("The data that the operating model is given.") @Nullable Json data,
    @Setting(value = "The number of replicates per scenario.", byDefault = "100", positive = true)
        int replicates,
    @Setting(value = "The seed.", byDefault = "1") int seed,
    @Setting(
            value =
                "The reported series to judge, or their ratios to reference points, as in"
                    + " \"ssb/SSB40%\".",
            byDefault = "[\"biomass\"]")
        List<String> quantities,
    @Setting(
            value = "The number of successive assessments, ending in the last year.",
            byDefault = "1",
            positive = true)
        int assessments,
    @Setting(value = "The number of peels for Mohn's rho.", byDefault = "0") int peels,
    @Setting(value = "The number of bootstrap replicates for rho's interval.", byDefault = "0")
        int bootstrap,
    @Setting(
            value =
                "The ensembles of the estimators to score: \"best-aic\", or any rule for weights.",
            byDefault = "[]")
        List<Json> ensembles) {

  /** When an estimate is divided by 1 + rho. */
  enum Adjust {
    NEVER,
    ALWAYS,
    IF_SIGNIFICANT
  }

  /** An estimator: a spec, and what is made of its estimates. */
  record Method(
      @Setting("The spec, or its path.") Json spec,
      @Setting(
              value = "The number of successive terminal estimates to average.",
              byDefault = "1",
              positive = true)
          int average,
      @Setting(value = "When the estimate is adjusted for rho.", byDefault = "never")
          Adjust adjust) {}

  Design {
    if (Stream.of(scenarios.keySet(), estimators.keySet(), metrics, quantities)
        .anyMatch(Collection::isEmpty)) {
      throw new IllegalArgumentException(
          "\"scenarios\", \"estimators\", \"metrics\" and \"quantities\" each need at least one"
              + " entry. Add one.");
    }
    if (peels < 0 || bootstrap < 0 || bootstrap == 1 || (bootstrap > 0 && peels == 0)) {
      throw new IllegalArgumentException(
          "\"peels\" is "
              + peels
              + " and \"bootstrap\" "
              + bootstrap
              + ". Neither can be negative, and a bootstrap needs a peel and two replicates.");
    }
    if ((long) replicates * scenarios.size() > 10_000_000) {
      throw new IllegalArgumentException(
          "replicates times scenarios is past the limit of 10 million. Split the study.");
    }
  }

  /**
   * Returns all that the replicates depend on, with every file read in and no path left. Their
   * number and the metrics are not part of it, so a study can be extended or scored anew from its
   * checkpoints.
   */
  Json describe(Catalog catalog) {
    DataLoader loader = new DataLoader(catalog);
    List<DataSet> dataSets = new ArrayList<>();
    Map<String, Json> models = new LinkedHashMap<>();
    scenarios.forEach(
        (name, overrides) -> {
          Json model = Inheritance.merge(withSpec(operatingModel), withSpec(overrides));
          catalog
              .choose(Slot.OPERATING_MODEL, model.without("spec", "data", "estimators"))
              .settings(note -> {});
          Optional<Json> source =
              model
                  .find("data")
                  .or(() -> Optional.ofNullable(data))
                  .or(() -> model.find("spec").flatMap(spec -> spec.find("data")));
          Optional<DataSet> read =
              source.map(json -> loader.load(new Spec(Json.object("data", json))));
          read.filter(each -> !dataSets.contains(each)).ifPresent(dataSets::add);
          models.put(
              name,
              model
                  .with("data", read.map(dataSets::indexOf).orElse(null))
                  .with("spec", model.find("spec").map(Design::bare).orElse(null)));
        });
    Map<String, Json> methods = new LinkedHashMap<>();
    estimators.forEach(
        (name, given) -> {
          Method method =
              RecordShape.read(
                  Method.class,
                  given.isObject() && given.find("spec").isPresent()
                      ? given
                      : Json.object("spec", given));
          if (method.adjust != Adjust.NEVER
              && (assessments > 1
                  || method.average > 1
                  || (method.adjust == Adjust.ALWAYS ? peels : bootstrap) == 0)) {
            throw given.refuse(
                "\"adjust\" needs \"peels\", one assessment and no averaging; \"if-significant\""
                    + " needs \"bootstrap\" too. Set those, or remove it.");
          }
          methods.put(
              name,
              Json.object(
                  "spec",
                  bare(Variants.specAt(method.spec)),
                  "average",
                  method.average,
                  "adjust",
                  Shapes.word(method.adjust)));
        });
    Pooling.check(this, methods);
    Json description =
        Json.object(
            "job",
            "study",
            "seed",
            seed,
            "scenarios",
            models,
            "estimators",
            methods,
            "quantities",
            quantities,
            "assessments",
            assessments,
            "peels",
            peels,
            "bootstrap",
            bootstrap,
            "data",
            dataSets.stream().map(each -> DataJson.write(each).with("notes", List.of())).toList());
    return ensembles.isEmpty() ? description : description.with("ensembles", ensembles);
  }

  /** Returns the names of all that is scored: the estimators, and then their ensembles. */
  List<String> scored() {
    return Stream.concat(
            estimators.keySet().stream(),
            ensembles.stream().map(rule -> Pooling.label(rule.text())))
        .toList();
  }

  private static Json withSpec(Json model) {
    return model.find("spec").map(spec -> model.with("spec", Variants.specAt(spec))).orElse(model);
  }

  private static Json bare(Json spec) {
    return new Spec(spec).json().without("data", "name", "description", "$schema");
  }
}
