package hybrid.core.internal.diagnostics;

import hybrid.api.data.InputException;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.Faults;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The outcome of fitting a changed spec or changed data.
 *
 * @param fit present only if it converged
 * @param failure why it is absent
 */
public record Refit(Optional<Fit> fit, String failure) {
  public static Refit attempt(Supplier<Fit> fitting) {
    try {
      Fit fit = fitting.get();
      return fit.converged()
          ? new Refit(Optional.of(fit), "")
          : new Refit(Optional.empty(), Warnings.cause(fit));
    } catch (InputException e) {
      return new Refit(Optional.empty(), String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return new Refit(Optional.empty(), "it met " + Faults.describe(e));
    }
  }

  static List<String> failures(List<Refit> refits) {
    return refits.stream().filter(each -> each.fit.isEmpty()).map(Refit::failure).toList();
  }

  /** Says what of the full model this refit had no data for; empty if nothing. */
  String dropped(Fit full) {
    if (fit.isEmpty()) {
      return "";
    }
    Set<Name> kept = new HashSet<>(fit.get().layout.names());
    Stream<Name> firstStates =
        full.declared().states.stream()
            .filter(Declarations.State::isDiffuse)
            .map(Declarations.State::name)
            .filter(name -> Objects.equals(name.key().year(), full.years().first()));
    String names =
        Stream.concat(full.layout.estimated.stream().map(Declarations.Parameter::name), firstStates)
            .filter(name -> !kept.contains(name))
            .map(Name::toString)
            .collect(Collectors.joining(", "));
    return Stream.concat(
            fit.get().declared().notes.stream()
                .filter(note -> note.contains("dropped") && !full.declared().notes.contains(note)),
            Stream.of("without " + names).filter(text -> !names.isEmpty()))
        .collect(Collectors.joining("; "));
  }

  /** Adds some series to a table whose columns are a label, and those of estimates.csv. */
  static void addSeries(Table table, Object label, List<Estimate> series) {
    series.forEach(
        each ->
            table.add(
                label,
                each.quantity(),
                each.year(),
                each.value(),
                each.logSe(),
                each.lower(),
                each.upper()));
  }

  static Table seriesTable(String label) {
    return new Table(label, "quantity", "year", "estimate", "logSe", "lower", "upper");
  }
}
