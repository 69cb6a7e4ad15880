package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.Ensemble;
import picocli.CommandLine;

/** The flag that weights an ensemble. */
final class Weighting {
  @CommandLine.Option(
      names = "--weights",
      paramLabel = "RULE",
      description = "The ensemble's weights: equal (the default), aic, hindcast or stacking.")
  Ensemble.Weights rule = Ensemble.Weights.EQUAL;
}
