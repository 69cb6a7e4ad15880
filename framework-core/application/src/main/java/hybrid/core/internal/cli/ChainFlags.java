package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.sampling.Sampling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags of the sampler's chains. */
final class ChainFlags {
  @CommandLine.Option(
      names = "--chains",
      paramLabel = "N",
      description = "The number of MCMC chains. Default: 4.")
  @Nullable Integer chains;

  @CommandLine.Option(
      names = "--draws",
      paramLabel = "N",
      description =
          "The draws that each chain keeps. Default: 1000, and up to 4000 if the checks need them.")
  @Nullable Integer draws;

  @CommandLine.Option(
      names = "--warmup",
      paramLabel = "N",
      description = "The transitions that tune each chain first. Default: 200.")
  @Nullable Integer warmup;

  @CommandLine.Option(
      names = "--acceptance",
      paramLabel = "X",
      description = "The rate of acceptance to tune for. Default: 0.8.")
  @Nullable Double acceptance;

  Json settings() {
    return over(Json.object());
  }

  /** Returns a file's settings, with these flags in place of its own. */
  Json over(Json given) {
    Json json =
        with(with(with(given, "chains", chains, 1), "draws", draws, 20), "warmup", warmup, 20);
    if (acceptance != null && !(acceptance >= 0.5 && acceptance < 1)) {
      throw new InputException(
          "--acceptance", acceptance + " is out of range. Give a rate from 0.5 to under 1.");
    }
    json = acceptance == null ? json : json.with("acceptance", acceptance);
    Sampling.read(json);
    return json;
  }

  /** Returns a file with the key "sample" as the flags have it, which they need to be asked for. */
  Json addTo(Json file, boolean asked) {
    if (asked || file.find("sample").isPresent()) {
      return file.with("sample", over(file.find("sample").orElse(Json.object())));
    }
    if (!settings().members().isEmpty()) {
      throw new InputException(
          "--" + settings().members().keySet().iterator().next(),
          "this sets the MCMC chains, and none are run. Add --sample, or remove it.");
    }
    return file;
  }

  private static Json with(Json json, String key, @Nullable Integer value, int least) {
    return value == null ? json : json.with(key, BaseCommand.atLeast(least, value, "--" + key));
  }
}
