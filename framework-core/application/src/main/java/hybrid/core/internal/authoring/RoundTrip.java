package hybrid.core.internal.authoring;

import hybrid.api.data.Cell;
import hybrid.api.model.Observation;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.simulation.Replicate;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Checks that a model which is built on simulated data observes the values that were drawn. */
final class RoundTrip {
  private RoundTrip() {}

  static void verify(Catalog catalog, Layout layout) {
    DeclaredModel model = layout.assembly;
    Replicate replicate =
        Replicate.draw(layout, layout.variables().starts(), Replicate.NO_YEARS, new Random(1));
    Map<Cell, Observation> read = new HashMap<>();
    ModelBuilder.assemble(
            catalog,
            model.spec().withYears(model.data().fittedYears()),
            replicate.data(),
            ModelBuilder.Purpose.REFIT)
        .declared()
        .observations
        .forEach(each -> read.put(each.cell(), each.observation()));
    for (Declarations.Observed observed : model.declared().observations) {
      double drawn = replicate.truth().of(observed.value());
      Observation again = read.get(observed.cell());
      // A count of zero may become a gap, and a value under a detection limit becomes the limit.
      boolean kept =
          again == null
              ? drawn == 0
              : again.isCensored()
                  ? drawn <= again.limit()
                  : Math.abs(again.value() - drawn) <= 1e-6 * (1 + Math.abs(drawn));
      OptionChecker.require(
          kept,
          "the draws of "
              + observed.source()
              + " would be lost: "
              + drawn
              + " was drawn for \""
              + observed.cell().source()
              + "\" in "
              + observed.cell().year()
              + ", and a model of the simulated data observes "
              + (again == null ? "nothing there" : again.value())
              + ". Read each value from the cell that it is observed in, and let Model.derive undo"
              + " its scale exactly.");
    }
  }
}
