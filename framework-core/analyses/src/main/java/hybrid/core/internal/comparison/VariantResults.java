package hybrid.core.internal.comparison;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One variant's stored results. */
public final class VariantResults {
  public final String name;
  public final Results files;
  public final Json summary;
  private final Map<String, NavigableMap<Integer, Table.Row>> series = new LinkedHashMap<>();

  public VariantResults(String name, Results files) {
    this.name = name;
    this.files = files;
    summary =
        Results.checkVersion(
            files
                .json("fit.json")
                .orElseThrow(
                    () ->
                        new InputException(
                            name,
                            "these results have no fit.json. Name the folder of a fit or a"
                                + " comparison.")));
    if (converged()) {
      files
          .rows("estimates.csv")
          .forEach(
              row ->
                  series
                      .computeIfAbsent(row.text("quantity"), key -> new TreeMap<>())
                      .put(row.integer("year"), row));
    }
  }

  /** Returns the variants in the results of a comparison, or the one of a single fit. */
  public static List<VariantResults> in(Results run) {
    return run.json("comparison.json")
        .map(
            json ->
                Results.checkVersion(json).get("variants").items().stream()
                    .map(
                        each ->
                            new VariantResults(
                                each.get("name").text(),
                                run.under(each.get("folder").text() + "/")))
                    .toList())
        .orElseGet(
            () ->
                run.json("fit.json")
                    .map(json -> List.of(new VariantResults(json.get("name").text(), run)))
                    .orElse(List.of()));
  }

  public boolean converged() {
    return summary.get("converged").bool();
  }

  /** Returns whether the variant converged and has a likelihood. */
  public boolean isModel() {
    return converged() && !Double.isNaN(number("nll"));
  }

  public double number(String key) {
    return summary.find(key).map(Json::number).orElse(Double.NaN);
  }

  /** Returns the names of the diffuse states, which are those without a process error. */
  Set<List<String>> diffuseStates() {
    return files.rows("states.csv").stream()
        .filter(row -> row.is("processError", ""))
        .map(row -> Stream.of("source", "state", "group", "year", "age").map(row::text).toList())
        .collect(Collectors.toSet());
  }

  /** Names the first few of some variants. */
  static String some(List<String> names) {
    return String.join("; ", names.subList(0, Math.min(3, names.size())))
        + (names.size() > 3 ? "; " + (names.size() - 3) + " more" : "");
  }

  /** Returns the warnings of the fit and of its analyses. */
  public List<String> warnings() {
    return texts("warnings");
  }

  public List<String> notes() {
    return texts("notes");
  }

  private List<String> texts(String key) {
    return Stream.concat(Stream.of(summary), files.json("analyses.json").stream())
        .flatMap(json -> json.get(key).items().stream())
        .map(Json::text)
        .toList();
  }

  Set<String> quantities() {
    return series.keySet();
  }

  NavigableMap<Integer, Table.Row> series(String quantity) {
    return series.getOrDefault(quantity, new TreeMap<>());
  }

  double estimate(String quantity, int year) {
    return Optional.ofNullable(series(quantity).get(year))
        .map(row -> row.number("estimate"))
        .orElse(Double.NaN);
  }

  double rho(String quantity) {
    return files.rows("mohn.csv").stream()
        .filter(row -> row.is("quantity", quantity))
        .mapToDouble(row -> row.number("rho"))
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Returns all of a run's "warnings" or "notes". What only some variants say has their name in
   * front.
   */
  public static List<String> messages(Results run, String kind) {
    List<VariantResults> variants = in(run);
    Map<String, List<String>> speakers = new LinkedHashMap<>();
    variants.forEach(
        variant ->
            variant
                .texts(kind)
                .forEach(
                    text ->
                        speakers
                            .computeIfAbsent(text, key -> new ArrayList<>())
                            .add(variant.name)));
    List<String> messages = new ArrayList<>();
    speakers.forEach(
        (text, names) ->
            messages.add(names.size() == variants.size() ? text : "[" + some(names) + "] " + text));
    Stream.of("comparison.json", "study.json", "mse.json")
        .flatMap(file -> run.json(file).flatMap(json -> json.find(kind)).stream())
        .forEach(list -> list.items().forEach(text -> messages.add(text.text())));
    return messages;
  }

  /** Returns false if the posterior was sampled, and the chains failed their checks. */
  public boolean drawsPassed() {
    return files.json("sampling.json").map(found -> found.get("passed").bool()).orElse(true);
  }
}
