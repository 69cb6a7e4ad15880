package hybrid.core.internal.loop;

import hybrid.api.data.Notes;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.output.DataWarnings;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the results say of the fitted operating models. */
record OperatingModels(List<Hypothesis> given, List<TrueStock> fitted) {
  private static final List<String> QUANTITIES = List.of("ssb", "catch", "fbar", "recruitment");

  List<Double> weights() {
    double total = given.stream().mapToDouble(Hypothesis::weight).sum();
    return given.stream().map(each -> each.weight() / total).toList();
  }

  /** Returns the quantities that the models define differently. */
  Set<String> unlike() {
    Set<String> unlike = new TreeSet<>();
    for (String quantity : QUANTITIES) {
      List<Set<String>> meanings = fitted.stream().map(each -> meanings(each, quantity)).toList();
      if (meanings.stream()
          .anyMatch(one -> meanings.stream().anyMatch(other -> Collections.disjoint(one, other)))) {
        unlike.add(quantity);
      }
    }
    return unlike;
  }

  /** Returns the units that the specs name. */
  Json units() {
    return given.stream()
        .flatMap(each -> each.spec().find("units").stream())
        .findFirst()
        .orElse(Json.object());
  }

  List<String> notes() {
    return said(i -> fitted.get(i).notes().stream().filter(text -> !Notes.isWarning(text)));
  }

  /** Returns each message once, with the names of its models unless it holds for all. */
  private List<String> said(IntFunction<Stream<String>> messages) {
    Map<String, Set<String>> speakers = new LinkedHashMap<>();
    IntStream.range(0, given.size())
        .forEach(
            i ->
                messages
                    .apply(i)
                    .forEach(
                        text ->
                            speakers
                                .computeIfAbsent(text, key -> new LinkedHashSet<>())
                                .add(given.get(i).name())));
    return speakers.entrySet().stream()
        .map(
            each ->
                (each.getValue().size() == given.size() ? "" : each.getValue() + " ")
                    + each.getKey())
        .toList();
  }

  List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(
            said(
                i -> {
                  Fit fit = fitted.get(i).fit();
                  return Stream.of(
                          Warnings.of(fit),
                          Notes.warnings(given.get(i).data().notes()),
                          Notes.warnings(fit.declared().notes),
                          DataWarnings.of(fit),
                          Notes.warnings(fitted.get(i).notes()))
                      .flatMap(List::stream);
                }));
    if (!unlike().isEmpty()) {
      warnings.add(
          "The operating models differ in what they mean by "
              + String.join(", ", unlike())
              + ". Weighted values of those are left empty, except for the yield.");
    }
    return warnings;
  }

  Results files() {
    Table models = new Table("operatingModel", "weight", "stock", "limitName", "limit");
    Table history = new Table("operatingModel", "quantity", "year", "estimate");
    for (int i = 0; i < given.size(); i++) {
      TrueStock own = fitted.get(i);
      String name = given.get(i).name();
      models.add(name, weights().get(i), own.stock(), own.limitName(), own.limit());
      for (String quantity : QUANTITIES) {
        own.fit().series().stream()
            .filter(each -> each.quantity().equals(reported(own, quantity)))
            .forEach(each -> history.add(name, quantity, each.year(), each.value()));
      }
    }
    return new Results().put("operating-models.csv", models).put("history.csv", history);
  }

  private static String reported(TrueStock model, String quantity) {
    return quantity.equals("ssb") ? model.stock() : quantity;
  }

  private static Set<String> meanings(TrueStock model, String quantity) {
    String name = reported(model, quantity);
    return model.fit().declared().meanings.getOrDefault(name, Set.of("")).stream()
        .map(meaning -> name + " " + meaning)
        .collect(Collectors.toSet());
  }
}
