package hybrid.core.internal.cli;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.simulation.SimulationFiles;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variants;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description = "Write new data, and their truth, from a fitted or fully specified model.",
    footer = {
      "%nExample:",
      "  hybrid simulate model-configs/base.json --seed 7 --out results/simulated"
    })
final class SimulateCommand extends WritingCommand {
  enum States {
    NEW,
    FITTED
  }

  @CommandLine.Mixin Inputs inputs = new Inputs();

  @CommandLine.Option(names = "--seed", paramLabel = "N", description = "The seed. Default: 1.")
  int seed = 1;

  @CommandLine.Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of data sets; several get a folder each. Default: 1.")
  int replicates = 1;

  @CommandLine.Option(
      names = "--states",
      paramLabel = "RULE",
      description =
          "new (the default) draws the processes too; fitted draws only the observations.")
  States states = States.NEW;

  @CommandLine.Option(
      names = "--no-fit",
      description = "Take the spec's fixed values and starts as the truth.")
  boolean noFit;

  @Override
  public Integer call() {
    Path place = folder(inputs.files.get(0));
    Variants variants = inputs.variants(this);
    if (variants.isComparison()) {
      throw new InputException(
          inputs.files.get(0),
          "simulate takes one spec, not a comparison. Name the spec of the model to simulate"
              + " from.");
    }
    WorkContext context = context(null);
    Spec spec = variants.list().get(0).spec();
    DataSet data = new DataLoader(context.catalog()).load(spec);
    List<String> prefixes =
        atLeast(1, replicates, "--replicates") == 1
            ? List.of("")
            : IntStream.rangeClosed(1, replicates).mapToObj(i -> "replicate-" + i + "/").toList();
    DataGuard.refuseShadowing(place, prefixes, data, context.catalog());
    OutputFolder folder =
        new OutputFolder(place)
            .checked(
                prefixes.stream()
                    .flatMap(prefix -> ExpectedFiles.SIMULATION.stream().map(prefix::concat))
                    .toList());
    Source source = Source.of(spec, data, !noFit, context.fitter());
    source.layout().assembly.declared().notes.forEach(this::note);
    if (noFit && !source.layout().estimated.isEmpty()) {
      note(
          "these parameters are not fixed, so their starts are the truth: "
              + source.layout().estimated.stream()
                  .map(each -> each.name().toString())
                  .collect(Collectors.joining(", ")));
    }
    Results all = new Results();
    for (int i = 1; i <= replicates; i++) {
      all.putAll(
          prefixes.get(i - 1),
          SimulationFiles.of(
              source.draw(states == States.NEW, WorkContext.random(seed, "simulate", i)),
              source.layout().assembly,
              seed,
              i));
    }
    folder.writeOrKeepAside(all);
    print(
        "The simulated data are in "
            + place
            + ", with their truth and a spec.json that fits them.");
    return 0;
  }
}
