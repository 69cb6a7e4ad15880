package hybrid.core.internal.authoring;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.internal.Checker;
import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.engine.Laplace;
import hybrid.core.internal.engine.ModeFinder;
import hybrid.core.internal.engine.Point;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.model.NonFinite;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.spec.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pf4j.Extension;

/** Checks an option within a whole model, at its starting values. */
public final class OptionChecker implements Checker {
  @Override
  public void verify(Class<?> option, String settings, List<Path> tables) {
    Catalog catalog = Catalog.load(List.of()).with(option);
    OptionType type = typeOf(option, catalog);
    Spec base = Spec.read(Installation.home().resolve("model-configs/base.json"));
    try {
      Path folder = Files.createTempDirectory("hybrid-test-kit");
      try (Stream<Path> example =
          Files.list(Installation.home().resolve("examples/data/simulated-cod"))) {
        for (Path file :
            Stream.concat(example.filter(Files::isRegularFile), tables.stream()).toList()) {
          Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
        Json entry = JsonText.parse(settings, Path.of("settings")).with("type", type.type());
        new ExampleModels(catalog, base.withData(folder))
            .check(
                type, ExampleModels.withRequired(type, entry), spec -> verify(type, catalog, spec));
      } finally {
        OutputFolder.deleteTree(folder);
      }
    } catch (IOException | InputException e) {
      throw new AssertionError(
          e instanceof InputException ? e.getMessage() : "a table cannot be read: " + e, e);
    }
  }

  @Override
  public void verify(Class<?> option, Path spec) {
    Catalog catalog = Catalog.load(List.of()).with(option);
    verify(typeOf(option, catalog), catalog, Spec.read(spec));
  }

  /** Checks an option of a catalog in a spec that uses it. */
  public static void verify(OptionType type, Catalog catalog, Spec spec) {
    require(
        spec.json().toString().contains(":" + Json.of(type.type())),
        "the spec does not use the type " + type.type());
    try {
      for (RecordShape.Field field : type.settings().fields()) {
        Stream.of(field.byDefault(), field.example())
            .filter(Objects::nonNull)
            .forEach(value -> field.shape().read(value, note -> {}));
      }
      DataSet data = new DataLoader(catalog).load(spec);
      DeclaredModel model = ModelBuilder.assemble(catalog, spec, data, ModelBuilder.Purpose.FIT);
      NonFinite.pluginAtFault(model.declared().sequence).ifPresent(fault -> require(false, fault));
      Fitter.Compiled compiled = Fitter.compile(model, null);
      model.declared().sequence.forEach(DistributionCheck::verify);
      RoundTrip.verify(catalog, compiled.layout());
      gradient(compiled);
      laterYears(catalog, model);
      // A nested class is taken to be a test's own.
      require(
          type.implementation().isMemberClass()
              || type.implementation().isAnnotationPresent(Extension.class),
          type.implementation().getName()
              + " lacks @org.pf4j.Extension, so HYBRID will not find it in a jar");
    } catch (InputException e) {
      throw new AssertionError(e.getMessage(), e);
    }
  }

  private static OptionType typeOf(Class<?> option, Catalog catalog) {
    return catalog.options().stream()
        .filter(each -> each.implementation() == option)
        .findFirst()
        .orElseThrow();
  }

  /**
   * The gradient of the Laplace objective rests on third derivatives, so this checks every order.
   */
  private static void gradient(Fitter.Compiled model) {
    double[] start = model.layout().variables().starts();
    int count = model.layout().estimated.size();
    Laplace laplace = new Laplace(model.objective(), start);
    Point centre =
        laplace.at(
            Arrays.copyOf(start, count),
            Arrays.copyOfRange(start, count, model.layout().names().size()),
            ModeFinder.TIGHT);
    if (centre == null || laplace.hasRunawayState()) {
      throw new ExampleModels.NoMode();
    }
    for (int i = 0; i < count; i++) {
      double slope = 0;
      for (double step : new double[] {1e-5, -1e-5}) {
        double[] moved = centre.fixed.clone();
        moved[i] += step;
        Point there = laplace.at(moved, centre.states, ModeFinder.TIGHT);
        if (there == null) {
          throw new ExampleModels.NoMode();
        }
        slope += there.nll / (2 * step);
      }
      require(
          Math.abs(slope - centre.gradient[i]) < 1e-4 * (1 + Math.abs(slope)),
          "the derivative in "
              + model.layout().estimated.get(i).name()
              + " is "
              + centre.gradient[i]
              + ", and differences give "
              + slope
              + ". The model is not smooth there.");
    }
  }

  /**
   * Hindcasts and projections declare the model again with later years, which must not change its
   * past.
   */
  private static void laterYears(Catalog catalog, DeclaredModel model) {
    Peel peel = Peel.of(model, 2);
    List<Map<Name, Double>> densities = new ArrayList<>();
    for (int later : new int[] {0, 2}) {
      Map<Name, Double> found = new HashMap<>();
      ModelBuilder.assemble(catalog, peel.spec(), peel.data(), ModelBuilder.Purpose.hindcast(later))
          .declared()
          .states
          .forEach(
              state -> {
                require(
                    later == 0 || !state.isDiffuse() || densities.get(0).containsKey(state.name()),
                    state.name() + " is diffuse in a later year, so it cannot be projected");
                found.put(state.name(), state.logDensity().start());
              });
      densities.add(found);
    }
    densities
        .get(0)
        .forEach(
            (name, density) ->
                require(
                    Math.abs(density - densities.get(1).getOrDefault(name, Double.NaN)) < 1e-9,
                    "the distribution of "
                        + name
                        + " changes when later years are added. Use fittedYears(), not years(), for"
                        + " summaries of the data."));
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
