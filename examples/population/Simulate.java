import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/**
 * Writes this example's simulated data and their truth. It shares no code with HYBRID or with the
 * plugin. Run it from this folder: {@code java Simulate.java}
 */
public final class Simulate {
  private static final double RECRUITS = 2000;
  private static final double LOSS = 0.2;
  private static final double PROCESS_SD = 0.1;
  private static final double Q = 0.5;
  private static final double SURVEY_CV = 0.1;

  private Simulate() {}

  public static void main(String[] args) throws IOException {
    Random random = new Random(1);
    StringBuilder indices = new StringBuilder("survey,year,value,cv,timing\n");
    StringBuilder landings = new StringBuilder("year,value\n");
    StringBuilder truth = new StringBuilder("year,biomass,fbar\n");
    double surveySd = Math.sqrt(Math.log1p(SURVEY_CV * SURVEY_CV));
    double biomass = 10_000;
    for (int year = 1975; year <= 2024; year++) {
      // F rises from 0.05 to 0.6 in 2000, and falls again.
      double f = 0.6 * Math.pow(12, -Math.abs(year - 2000) / 25.0) * noise(random, 0.1);
      double z = f + LOSS;
      double index = Q * biomass * Math.exp(-z / 2) * noise(random, surveySd);
      double landed = biomass * f / z * (1 - Math.exp(-z)) * noise(random, 0.05);
      indices.append(String.format(Locale.ROOT, "trawl,%d,%.0f,%s,0.5\n", year, index, SURVEY_CV));
      landings.append(String.format(Locale.ROOT, "%d,%.0f\n", year, landed));
      truth.append(String.format(Locale.ROOT, "%d,%.0f,%.4f\n", year, biomass, f));
      biomass = (biomass * Math.exp(-z) + RECRUITS) * noise(random, PROCESS_SD);
    }
    Files.createDirectories(Path.of("data"));
    Files.writeString(Path.of("data/indices.csv"), indices);
    Files.writeString(Path.of("data/landings.csv"), landings);
    Files.writeString(Path.of("truth.csv"), truth);
  }

  private static double noise(Random random, double sd) {
    return Math.exp(sd * random.nextGaussian());
  }
}
