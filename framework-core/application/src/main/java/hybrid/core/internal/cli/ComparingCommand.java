package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import picocli.CommandLine;

/** A command that can be split into shards, and whose ensemble can be weighted. */
abstract class ComparingCommand extends AnalysisCommand {
  @CommandLine.Mixin PeelFlags peels = new PeelFlags();
  @CommandLine.Mixin HindcastFlags later = new HindcastFlags();
  @CommandLine.Mixin Sharding shards = new Sharding();

  @CommandLine.Mixin Weighting weights = new Weighting();

  @Override
  final Sharding sharding() {
    return shards;
  }

  @Override
  Json comparisonFlags() {
    return weights.json();
  }
}
