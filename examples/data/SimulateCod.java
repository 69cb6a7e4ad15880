import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the simulated example stock. It shares no code with HYBRID, so its truth is an independent
 * check.
 *
 * <p>Run it from the project's root: {@code java examples/data/SimulateCod.java examples/data}
 */
public final class SimulateCod {
  private static final long SEED = 3;
  private static final int FIRST = 1985;
  private static final int LAST = 2024;
  private static final int YOUNGEST = 2;
  private static final int OLDEST = 11;
  private static final int CLOSURE = 1997;
  private static final int REOPENING = 2006;
  private static final int NEW_GEAR = 2001;
  private static final double DETECTION_LIMIT = 0.01;

  private final Random random = new Random(SEED);
  private final Map<String, StringBuilder> files = new TreeMap<>();
  private final Map<String, StringBuilder> surveys = new LinkedHashMap<>();
  private final double[][] numbers = new double[LAST + 2][OLDEST + 1];
  private final double[] ssb = new double[LAST + 1];

  private SimulateCod() {}

  public static void main(String[] args) throws IOException {
    SimulateCod stock = new SimulateCod();
    stock.run();
    for (Map.Entry<String, StringBuilder> file : stock.files.entrySet()) {
      Path path = Path.of(args[0], file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
  }

  private void run() {
    for (int age = YOUNGEST; age <= OLDEST; age++) {
      numbers[FIRST][age] = 90_000 * Math.exp(-0.42 * (age - YOUNGEST)) * noise(0.2);
    }
    double drift = 0;
    for (int year = FIRST; year <= LAST; year++) {
      drift = 0.7 * drift + 0.1 * random.nextGaussian();
      double level = year < CLOSURE ? 0.3 + 0.05 * (year - FIRST) : year < REOPENING ? 0.07 : 0.2;
      double condition =
          Math.round(100 * (Math.cos((year - FIRST) / 2.3) + 0.5 * random.nextGaussian())) / 100.0;
      advance(year, level * Math.exp(drift), 0.27 * Math.exp(-0.5 * condition));
      row("covariates", "year,condition", year + "," + condition);
    }
    files.put(
        "simulated-cod/indices.csv",
        new StringBuilder("survey,year,age,value,timing\n")
            .append(String.join("", surveys.values())));
  }

  private void advance(int year, double level, double m) {
    double[] f = new double[OLDEST + 1];
    double[] reported = new double[OLDEST + 1];
    double caught = 0;
    // During the moratorium, three fifths of the catch are reported.
    boolean closed = year >= CLOSURE && year < REOPENING;
    double share = closed ? 0.6 : 1;
    for (int age = YOUNGEST; age <= OLDEST; age++) {
      f[age] = level * noise(0.05) / (1 + Math.exp(-1.4 * (age - (year < CLOSURE ? 4.5 : 5.2))));
      double n = numbers[year][age];
      double dead = n * -Math.expm1(-f[age] - m) * f[age] / (f[age] + m);
      caught += dead * weight(age);
      reported[age] = share * dead * noise(0.2);
      ssb[year] += n * weight(age) * maturity(age);
      numbers[year + 1][Math.min(OLDEST, age + 1)] += n * Math.exp(-f[age] - m);
      double autumn =
          n * Math.exp(-0.8 * (f[age] + m)) * Math.min(1, 0.25 * (age - 1)) * noise(0.3) / 10_000;
      survey(
          year < NEW_GEAR ? "autumn-old" : "autumn",
          year,
          age,
          year < NEW_GEAR ? autumn / 2 : autumn,
          0.8);
      if (age <= 6 && year >= 1992) {
        survey("spring", year, age, n * Math.exp(-0.3 * (f[age] + m)) * noise(0.35) / 5_000, 0.3);
      }
    }
    for (int age = YOUNGEST + 1; age <= OLDEST; age++) {
      numbers[year + 1][age] *= noise(0.08);
    }
    double parents = ssb[Math.max(FIRST, year + 1 - YOUNGEST)];
    numbers[year + 1][YOUNGEST] = 110_000 * parents / (45_000 + parents) * noise(0.35);
    if (year >= 2005) {
      survey("eggs", year, 0, ssb[year] * noise(0.25) / 1000, 0);
    }
    double landings = share * caught * noise(0.03);
    row(
        "landings",
        "year,value,lower,upper",
        year
            + ","
            + text(landings)
            + ","
            + text(landings * (closed ? 1 : 0.97))
            + ","
            + text(landings * (closed ? 2.5 : 1.03)));
    byAge("catch", year, age -> reported[age]);
    byAge("stock-weight", year, SimulateCod::weight);
    byAge("maturity", year, SimulateCod::maturity);
    byAge("natural-mortality", year, age -> 0.27);
    row(
        "truth/series",
        "year,ssb,recruitment,fbar,catch,m",
        year
            + ","
            + text(ssb[year])
            + ","
            + text(numbers[year][YOUNGEST])
            + ","
            + text(Arrays.stream(f, 5, 10).average().orElseThrow())
            + ","
            + text(caught)
            + ","
            + text(m));
  }

  private void survey(String name, int year, int age, double value, double timing) {
    surveys
        .computeIfAbsent(name, key -> new StringBuilder())
        .append(
            name
                + ","
                + year
                + ","
                + (age == 0 ? "" : age)
                + ","
                + (value < DETECTION_LIMIT ? "0" : text(value))
                + ","
                + timing
                + "\n");
  }

  private void byAge(String table, int year, IntToDoubleFunction value) {
    row(
        table,
        "year"
            + IntStream.rangeClosed(YOUNGEST, OLDEST)
                .mapToObj(age -> "," + age)
                .collect(Collectors.joining()),
        year
            + IntStream.rangeClosed(YOUNGEST, OLDEST)
                .mapToObj(age -> "," + text(value.applyAsDouble(age)))
                .collect(Collectors.joining()));
  }

  private void row(String table, String header, String line) {
    files
        .computeIfAbsent("simulated-cod/" + table + ".csv", key -> new StringBuilder(header + "\n"))
        .append(line)
        .append('\n');
  }

  private double noise(double sd) {
    return Math.exp(sd * random.nextGaussian());
  }

  private static double weight(int age) {
    return 12 * Math.pow(-Math.expm1(-0.14 * age), 3);
  }

  private static double maturity(int age) {
    return 1 / (1 + Math.exp(-1.8 * (age - 5.2)));
  }

  private static String text(double value) {
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
