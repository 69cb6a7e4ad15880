import hybrid.core.Hybrid;
import hybrid.core.Run;
import java.nio.file.Path;
import java.util.Map;

/**
 * Uses HYBRID as a library. With HYBRID_HOME as the folder that holds lib and plugins, run:
 *
 * <p>{@code java -cp $HYBRID_HOME/lib/framework-core.jar Compare.java COMPARISON.json OUT}
 */
public final class Compare {
  private Compare() {}

  public static void main(String[] args) {
    Run run = Hybrid.load().fit(Path.of(args[0]));
    run.warnings().forEach(System.err::println);
    run.variants()
        .forEach(
            (name, variant) ->
                System.out.println(
                    name
                        + (variant.converged()
                            ? ": nll " + variant.number("nll")
                            : ": not converged")));
    for (Map<String, String> row : run.table("comparison.csv")) {
      System.out.println(
          row.get("variant") + ": biomass " + row.get("biomass") + " in " + row.get("year"));
    }
    run.write(Path.of(args[1]));
  }
}
