package hybrid.core.internal.advice.assumptions;

import hybrid.api.model.Key;
import hybrid.api.settings.Setting;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.plugins.Slot;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sources of uncertainty that a projection draws. One that is off stays at its estimate or
 * mean.
 */
public record UncertaintySources(
    @Setting(value = "The parameters.", byDefault = "true") boolean parameters,
    @Setting(value = "The numbers, or the biomass, in the last fitted year.", byDefault = "true")
        boolean startingNumbers,
    @Setting(value = "Future recruitment.", byDefault = "true") boolean recruitment,
    @Setting(value = "The population's own future process error.", byDefault = "true")
        boolean survival,
    @Setting(
            value = "The states of M, biology, covariates and any other process, past and future.",
            byDefault = "true")
        boolean otherProcesses,
    @Setting(
            value =
                "The states of the fishing options, past and future, which give selectivity and the"
                    + " status quo.",
            byDefault = "true")
        boolean selectivity) {
  public static final UncertaintySources ALL =
      new UncertaintySources(true, true, true, true, true, true);

  private static final Pattern FISHING =
      Pattern.compile("(fleets\\..*\\.)?" + Slot.FISHING.key() + "(\\..*)?");

  /** Returns whether a state of a fitted year is drawn. */
  boolean drawsPast(Name state) {
    return (isIn(Slot.POPULATION, state) || isIn(Slot.RECRUITMENT, state))
        ? startingNumbers
        : drawsProcess(state);
  }

  /** Returns whether a state of a later year is drawn. */
  public boolean drawsFuture(Declarations.State state, DeclaredModel model) {
    if (isIn(Slot.POPULATION, state.name())) {
      return isRecruits(state, model) ? recruitment : survival;
    }
    return isIn(Slot.RECRUITMENT, state.name()) ? recruitment : drawsProcess(state.name());
  }

  /** Returns whether some of the fit's variables are drawn and others are not. */
  boolean splitsFit() {
    return Stream.of(parameters, startingNumbers, otherProcesses, selectivity).distinct().count()
        > 1;
  }

  /** Returns the sources that are off, in words. */
  List<String> off() {
    return Stream.of(
            parameters ? "" : "parameters",
            startingNumbers ? "" : "starting numbers",
            recruitment ? "" : "recruitment",
            survival ? "" : "survival",
            otherProcesses ? "" : "other processes",
            selectivity ? "" : "selectivity")
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private boolean drawsProcess(Name state) {
    return FISHING.matcher(state.source()).matches() ? selectivity : otherProcesses;
  }

  /**
   * The population declares the state of its recruits, with the recruitment option's distribution.
   */
  private static boolean isRecruits(Declarations.State state, DeclaredModel model) {
    Key key = state.name().key();
    Integer year = key.year();
    return year != null
        && model
            .atAge()
            .filter(
                stock -> {
                  int first = model.data().ages().first();
                  return Objects.equals(key.age(), first)
                      || (model.data().years().contains(year)
                          && stock.logN(year, first).equals(state.value()));
                })
            .isPresent();
  }

  private static boolean isIn(Slot slot, Name state) {
    return (state.source() + ".").startsWith(slot.key() + ".");
  }
}
