package hybrid.core.internal.spec;

import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.settings.Range;
import hybrid.api.settings.Strata;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.Place;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.Shapes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A model spec with its parents merged in. Refits are made by changing a spec, never a model. */
public record Spec(Json json) {
  public static final List<String> KEYS =
      List.of(
          "name",
          "description",
          "$schema",
          "extends",
          "units",
          "caveats",
          "data",
          "years",
          "ages",
          "population",
          "recruitment",
          "fishing",
          "naturalMortality",
          "catch",
          "fleets",
          "surveys",
          "likelihoods",
          "covariates",
          "biology",
          "estimator",
          "parameters");

  public static final List<String> FLEET_KEYS =
      List.of("fishing", "catch", "catchWeight", "years", "sumOf");

  /** The keys of "biology". */
  public static final List<String> BIOLOGY_KEYS =
      List.of("stockWeight", "catchWeight", "maturity", "naturalMortality");

  public Spec {
    json.allowing(KEYS);
    json.find("name").ifPresent(Json::text);
    json.find("description").ifPresent(Json::text);
    json.find("caveats").ifPresent(list -> list.items().forEach(Json::text));
    json.find("units")
        .ifPresent(
            units ->
                units
                    .allowing(List.of("numbers", "biomass"))
                    .members()
                    .values()
                    .forEach(Json::text));
  }

  public static Spec read(Path file) {
    return new Spec(Inheritance.read(file));
  }

  /** Returns the spec's own name, or else its file's. */
  public String name() {
    return json.find("name")
        .map(Json::text)
        .filter(name -> !name.isBlank())
        .orElseGet(() -> stem(json.place().file()));
  }

  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", "");
  }

  /** Returns the sentences that every fit of this spec shows as warnings. */
  public List<String> caveats() {
    return json.find("caveats").map(Json::items).orElse(List.of()).stream()
        .map(Json::text)
        .toList();
  }

  public Optional<Json> slot(Slot slot) {
    return json.find(slot.key());
  }

  public Optional<Range> range(String key) {
    return json.find(key).map(Shapes::range);
  }

  /** Returns the catch likelihoods, whichever fleet they belong to. */
  public List<Json> catchModels() {
    return Stream.concat(
            slot(Slot.CATCH).stream(),
            fleets().values().stream().flatMap(fleet -> fleet.find(Slot.CATCH.key()).stream()))
        .flatMap(list -> list.items().stream())
        .toList();
  }

  /** Returns the entries of "fleets". Without any, the data's fleets are summed. */
  public Map<String, Json> fleets() {
    Map<String, Json> entries = json.find("fleets").map(Json::members).orElse(Map.of());
    entries.values().forEach(entry -> entry.allowing(FLEET_KEYS));
    return entries;
  }

  /** Returns the entry that covers a fleet of the data. */
  public Optional<Json> fleet(String name) {
    return Strata.find(name, fleets().keySet()).or(() -> Optional.of("*")).map(fleets()::get);
  }

  /** Returns a fleet's "fishing" or "catch": its own, or else that of the whole spec. */
  public Optional<Json> slotOf(String fleet, Slot slot) {
    return fleet(fleet).flatMap(entry -> entry.find(slot.key())).or(() -> slot(slot));
  }

  /** Returns the option under one key of "biology". */
  public Optional<Json> biology(String key) {
    return slot(Slot.BIOLOGY).flatMap(entries -> entries.allowing(BIOLOGY_KEYS).find(key));
  }

  /**
   * Returns the option of a fleet's catch weights: its own, none if that is null, or else that of
   * "biology".
   */
  public Optional<Json> catchWeightOf(String fleet) {
    return fleet(fleet)
        .map(entry -> entry.members().get("catchWeight"))
        .or(() -> biology("catchWeight"))
        .filter(option -> !option.isNull());
  }

  /** Returns the covariates that are observed with error, each with its option. */
  public Map<String, Json> covariates() {
    return slot(Slot.COVARIATES).map(Json::members).orElse(Map.of());
  }

  /**
   * Returns the entries of "surveys". A null entry leaves a survey out although "*" would cover it.
   */
  public Map<String, Json> surveys() {
    return slot(Slot.SURVEYS).map(Json::members).orElse(Map.of());
  }

  /** Returns the model of a survey in the data. */
  public Optional<Json> surveyModel(String name) {
    String wanted = Survey.canonical(name);
    return surveys().entrySet().stream()
        .filter(entry -> Survey.canonical(entry.getKey()).equals(wanted))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(() -> Optional.ofNullable(surveys().get("*")))
        .filter(model -> !model.isNull());
  }

  public Map<String, Json> parameters() {
    return json.find("parameters").map(Json::members).orElse(Map.of());
  }

  public Spec with(String key, Object value) {
    return new Spec(json.with(key, value));
  }

  public Spec withYears(Span years) {
    return with("years", years.toString());
  }

  public Spec withFixed(String parameter, double value) {
    return with(
        "parameters",
        json.find("parameters").orElse(Json.object()).with(parameter, Json.object("fixed", value)));
  }

  /** Returns this spec on data named on the command line, in whatever format they have. */
  public Spec withData(Path data) {
    return with("data", Json.of(data.toString(), new Place(Path.of("--data"), 0, "$")));
  }
}
