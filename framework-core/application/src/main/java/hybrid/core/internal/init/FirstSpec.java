package hybrid.core.internal.init;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.slots.Starter;
import hybrid.core.internal.authoring.Schema;
import hybrid.core.internal.diagnostics.Refit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Choice;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes a first spec and comparison for a user's data, and tries them. */
public record FirstSpec(Results files, List<String> notes, Optional<String> failure) {
  public static FirstSpec of(
      DataSource source, Optional<Path> configuration, Path folder, WorkContext context) {
    Path data = source.path();
    DataSource.Found found =
        source.find(each -> !drafts(each, Optional.empty(), context).isEmpty());
    DataSet read = found.data();
    List<Starter.Draft> drafts = drafts(read, configuration, context);
    if (drafts.isEmpty()) {
      throw new InputException(
          data,
          (configuration.isPresent()
                  ? "no catch at age was read, and the configuration needs one."
                  : "these data have neither a catch at age nor a survey of totals, so there is no"
                      + " model to start from. Add one.")
              + source.help(read.files()));
    }
    Function<Json, Refit> trial =
        json -> Refit.attempt(() -> context.fitter().fit(new Spec(json).withData(data), read));
    Starter.Draft chosen = drafts.get(0);
    List<String> failures = new ArrayList<>();
    for (Starter.Draft draft : drafts) {
      Refit tried = trial.apply(Json.of(draft.spec()));
      if (tried.fit().isPresent()) {
        chosen = draft;
        failures.clear();
        break;
      }
      failures.add(tried.failure());
    }
    Json head =
        Json.object("$schema", "schema.json", "data", found.reference(relative(data, folder)));
    Json spec = Inheritance.merge(head, Json.of(chosen.spec()));
    FurtherSpecs further = new FurtherSpecs();
    if (configuration.isEmpty()) {
      for (Starter starter : starters(context)) {
        further.add(starter.alternatives(read, chosen), head, trial);
      }
    }
    Map<String, Object> variants = new LinkedHashMap<>(chosen.variants());
    variants.putAll(further.variants);
    List<String> own = new ArrayList<>(chosen.notes());
    read.notes().stream()
        .filter(note -> note.startsWith(Notes.NOT_TRANSLATED))
        .map(Notes::warning)
        .forEach(own::add);
    List<String> caveats = Notes.warnings(own);
    List<String> all =
        Stream.of(found.notes(), own, further.notes).flatMap(List::stream).distinct().toList();
    String help =
        failures.isEmpty() && !read.surveys().isEmpty() ? "" : source.help(read.files()).strip();
    if (!caveats.isEmpty()) {
      spec = spec.with("caveats", caveats);
    }
    return new FirstSpec(
        new Results()
            .put("spec.json", spec)
            .putAll("", further.files)
            .put("schema.json", Schema.of(context.catalog()))
            .put(
                "comparison.json",
                Json.object("$schema", "schema.json", "base", "spec.json", "variants", variants)),
        Stream.of(
                Notes.plain(all).stream(),
                Stream.of(help).filter(text -> !text.isEmpty()),
                all.stream().filter(Notes::isWarning))
            .flatMap(each -> each)
            .toList(),
        failures.stream().findFirst());
  }

  private static List<Starter.Draft> drafts(
      DataSet data, Optional<Path> configuration, WorkContext context) {
    return starters(context).stream()
        .flatMap(starter -> starter.propose(data, configuration).stream())
        .toList();
  }

  private static List<Starter> starters(WorkContext context) {
    return context.catalog().options(Slot.STARTER).stream()
        .map(option -> OptionInjector.alone(Starter.class, new Choice(option, Json.object())))
        .toList();
  }

  /**
   * Returns the data's path from the folder, or its absolute path if the two share nothing but the
   * root.
   */
  private static String relative(Path data, Path folder) {
    Path target = real(data);
    Path from = real(folder);
    boolean near =
        target.getNameCount() > 0
            && from.getNameCount() > 0
            && from.startsWith(requireNonNull(target.getRoot()).resolve(target.getName(0)));
    return target.equals(from)
        ? "."
        : (near ? from.relativize(target) : target).toString().replace(File.separatorChar, '/');
  }

  private static Path real(Path path) {
    try {
      return Path.of(path.toFile().getCanonicalPath());
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
