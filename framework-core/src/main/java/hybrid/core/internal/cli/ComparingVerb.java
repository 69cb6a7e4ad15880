package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.Ensemble;
import picocli.CommandLine;

/** A command that can be split into shards, and whose ensemble can be weighted. */
abstract class ComparingVerb extends AnalysisVerb {
  @CommandLine.Mixin PeelFlags peels = new PeelFlags();
  @CommandLine.Mixin Sharding shards = new Sharding();

  @CommandLine.Option(
      names = "--weights",
      paramLabel = "RULE",
      description = "The ensemble's weights: equal (the default), aic or hindcast.")
  Ensemble.Weights weights = Ensemble.Weights.EQUAL;

  @Override
  final Sharding sharding() {
    return shards;
  }
}
