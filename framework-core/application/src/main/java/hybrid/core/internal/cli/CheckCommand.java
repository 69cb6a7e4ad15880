package hybrid.core.internal.cli;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.Mse;
import hybrid.core.internal.loop.MseFile;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.output.DataWarnings;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.spec.Variants;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description =
        "Validate specs and data without fitting, and say what was read, left out or filled.",
    footer = {
      "%nFor a closed loop, it fits the operating models and starts each procedure.",
      "%nExample:",
      "  hybrid check model-configs/base.json"
    })
final class CheckCommand extends BaseCommand {
  @CommandLine.Mixin Inputs inputs = new Inputs();

  @Override
  public Integer call() {
    Catalog catalog = catalog();
    Map<Path, Json> loops = new LinkedHashMap<>();
    inputs.files.forEach(file -> loops.put(file, Inheritance.read(file)));
    loops.values().removeIf(json -> !MseFile.describes(json));
    loops
        .values()
        .forEach(
            json ->
                print(
                    new Mse(json, inputs.data, catalog)
                        .check(
                            WorkContext.quiet(catalog, Runtime.getRuntime().availableProcessors()),
                            text -> warn("warning: " + text))));
    inputs.files.removeAll(loops.keySet());
    return inputs.files.isEmpty() ? 0 : checkSpecs(catalog);
  }

  private int checkSpecs(Catalog catalog) {
    DataLoader loader = new DataLoader(catalog);
    Variants variants = inputs.variants(this);
    Set<String> shown = new HashSet<>();
    int exit = 0;
    for (Variant variant : variants.list()) {
      try {
        DataSet data = loader.load(variant.spec());
        if (shown.add(describe(data))) {
          print(describe(data));
        }
        Layout layout =
            Fitter.compile(
                    ModelBuilder.assemble(catalog, variant.spec(), data, ModelBuilder.Purpose.FIT),
                    null)
                .layout();
        Declarations declared = layout.assembly.declared();
        print(
            "\n"
                + variant.name()
                + ": valid. Years "
                + layout.assembly.data().fittedYears()
                + "; "
                + layout.estimated.size()
                + " parameters, "
                + declared.states.size()
                + " states, "
                + declared.observations.size()
                + " observations.");
        if (!variants.isComparison() && !declared.parameters.isEmpty()) {
          print(
              "  parameters: "
                  + declared.parameters.stream()
                      .map(each -> each.name().toString())
                      .collect(Collectors.joining(", ")));
        }
        Notes.plain(declared.notes).forEach(note -> print("  note: " + note));
        Notes.warnings(declared.notes).forEach(text -> warn("warning: " + text));
        DataWarnings.of(layout.assembly).forEach(text -> warn("warning: " + text));
      } catch (InputException e) {
        warn(
            "error: "
                + (variants.isComparison() ? "[" + variant.name() + "] " : "")
                + e.getMessage());
        exit = Main.BAD_INPUT;
      }
    }
    return exit;
  }

  private static String describe(DataSet data) {
    Table table = new Table("data", "years", "ages", "strata", "values", "zeros", "gaps");
    new TreeMap<>(data.tables())
        .forEach(
            (quantity, values) -> {
              double[] cells =
                  values.years().toList().stream()
                      .flatMapToDouble(
                          year ->
                              values.ages().toList().stream()
                                  .mapToDouble(age -> values.get(year, age)))
                      .filter(Double::isFinite)
                      .toArray();
              table.add(
                  quantity.tableName(),
                  values.years(),
                  values.ages(),
                  null,
                  cells.length,
                  Arrays.stream(cells).filter(cell -> cell == 0).count(),
                  values.years().size() * values.ages().size() - cells.length);
            });
    data.surveys()
        .forEach(
            survey ->
                table.add(
                    "survey " + survey.name(),
                    Span.covering(survey.years()),
                    Span.describe(survey.ages()),
                    survey.strata().size() > 1 ? survey.strata().size() : null,
                    survey.values().size(),
                    survey.values().stream().filter(row -> row.value() == 0).count(),
                    Span.covering(survey.years()).size()
                            * Math.max(1, survey.ages().size())
                            * survey.strata().size()
                        - survey.values().size()));
    if (!data.landings().isEmpty()) {
      table.add(
          "landings",
          Span.describe(data.landings().stream().map(Landing::year).toList()),
          null,
          null,
          data.landings().size(),
          null,
          null);
    }
    data.covariates()
        .forEach(
            (name, values) ->
                table.add(
                    "covariate " + name,
                    Span.describe(values.keySet()),
                    null,
                    null,
                    values.size(),
                    null,
                    null));
    return "Read "
        + data.files().stream()
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.joining(", "))
        + "\n"
        + PlainText.of(table)
        + DataExtras.of(data).stream().map(line -> "\n" + line).collect(Collectors.joining());
  }
}
