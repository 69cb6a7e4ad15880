package hybrid.core.internal.cli;

import hybrid.api.data.DataSet;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.results.FitFiles;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.spec.Variants;
import hybrid.core.internal.work.Workbench;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "fit")
final class FitCommand extends WritingVerb {
  @CommandLine.Parameters Path spec = Path.of("");

  @CommandLine.Option(names = "--repeat")
  int repeat = 1;

  @Override
  public Integer call() {
    Workbench bench = bench();
    Variant variant = Variants.read(List.of(spec), null).list().get(0);
    DataSet data = new DataLoader(bench.catalog()).load(variant.spec());
    Fit fit = null;
    double best = 1e9;
    for (int i = 0; i < repeat; i++) {
      long t = System.nanoTime();
      fit = bench.fitter().fit(variant.spec(), data);
      fit.series();
      best = Math.min(best, (System.nanoTime() - t) / 1e6);
    }
    print(
        fit.nll()
            + " evals "
            + fit.solution.evaluations()
            + " ms "
            + best
            + " "
            + Warnings.of(fit));
    new OutputFolder(folder(spec)).write(FitFiles.of(fit, variant, bench.catalog()));
    return fit.converged() ? 0 : 3;
  }
}
