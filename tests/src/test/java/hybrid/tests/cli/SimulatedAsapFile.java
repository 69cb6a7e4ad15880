package hybrid.tests.cli;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A simulated ASAP3 file with nearly exact data and every oddity: a block that two fleets share, an
 * unused block, a fleet that starts late, a dome, an index that is off, and an index of biomass
 * without ages.
 */
final class SimulatedAsapFile {
  static final int FIRST = 2001;
  static final int YEARS = 16;
  private static final int AGES = 6;
  private static final double M = 0.25;
  private static final double[] FLAT = {0.1, 0.5, 1, 1, 0.8, 0.6};
  private static final double[] SURVEY = {0, 0.6, 1, 0.9, 0.7, 0.5};

  private final double[][] numbers = new double[YEARS][AGES];
  private final StringBuilder text = new StringBuilder("# ASAP, simulated\n");

  SimulatedAsapFile() {
    Random random = new Random(3);
    Arrays.setAll(numbers[0], a -> 1000 * Math.exp(-0.5 * a));
    for (int y = 1; y < YEARS; y++) {
      numbers[y][0] = 1000 * Math.exp(0.5 * random.nextGaussian());
      for (int a = 0; a < AGES; a++) {
        numbers[y][Math.min(a + 1, AGES - 1)] += numbers[y - 1][a] * Math.exp(-z(y - 1, a));
      }
    }
    biologyAndBlocks();
    catches();
    indices();
    line("1 ".repeat(8 + YEARS + 3 + 4), "0.02 ".repeat(4 * YEARS), "2000 ".repeat(4 * YEARS));
    line("-23456\n#$trawl\n#$nets\n#$spring\n#$off\n#$acoustic");
  }

  /** Every fish of age a weighs a, and is mature. */
  double ssb(int year) {
    return IntStream.range(0, AGES).mapToDouble(a -> (a + 1) * numbers[year - FIRST][a]).sum();
  }

  String text() {
    return text.toString();
  }

  /** Returns the file with discards by the first fleet, which are not sampled in the first year. */
  String withDiscards() {
    String none = "0 ".repeat(2 * YEARS * (2 * AGES + 1));
    String discards = "9 3 0 0 0 0 500 ".repeat(YEARS) + "0 ".repeat(YEARS * (3 * AGES + 1));
    return text()
        .replace("\n" + none, "\n" + discards)
        .replace(
            "2000 ".repeat(4 * YEARS),
            "2000 ".repeat(2 * YEARS) + "0 " + "2000 ".repeat(2 * YEARS - 1));
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static double f(int fleet, int y, int a) {
    double dome = logistic((a + 1 - 2.0) / 0.5) * logistic((5.0 - (a + 1)) / 0.8);
    return fleet == 0
        ? (0.3 + 0.15 * Math.sin(y / 2.0)) * (y < 8 ? FLAT[a] : dome)
        : y < 3 ? 0 : 0.02 * y * FLAT[a];
  }

  private static double z(int y, int a) {
    return M + f(0, y, a) + f(1, y, a);
  }

  private void line(Object... parts) {
    Arrays.stream(parts).forEach(part -> text.append(part).append(' '));
    text.append('\n');
  }

  private static String atAges(IntToDoubleFunction value) {
    return IntStream.range(0, AGES)
        .mapToObj(a -> Double.toString(value.applyAsDouble(a)))
        .collect(Collectors.joining(" "));
  }

  private static double sum(IntToDoubleFunction value) {
    return IntStream.range(0, AGES).mapToDouble(value).sum();
  }

  /** Takes the value and the phase of each age, and then of the six parameters of the curves. */
  private void settings(String ages, String curves) {
    Arrays.stream((ages + "," + curves).split(",")).forEach(row -> line(row, "0 1"));
  }

  private void biologyAndBlocks() {
    line(YEARS, FIRST, AGES, 2, 3, 3);
    line((M + " ").repeat(YEARS * AGES), "0 0", "1 ".repeat(YEARS * AGES), 1);
    line((atAges(a -> a + 1) + "\n").repeat(YEARS), "1 ".repeat(8));
    line("1 ".repeat(8), "3 ".repeat(YEARS - 8), "1 ".repeat(YEARS), "1 2 3");
    String curves = "2 1,1 1,2 1,1 1,5 1,0.8 -1";
    for (int block = 0; block < 3; block++) {
      settings("0.5 1,0.5 1,1 -1,1 -1,0.5 1,0.5 1", curves);
    }
    line("1 1 6 6 3 4 1 0 0 0");
  }

  private void catches() {
    for (int row = 0; row < 2 * YEARS; row++) {
      int fleet = row / YEARS;
      int y = row % YEARS;
      IntToDoubleFunction caught =
          a -> numbers[y][a] * f(fleet, y, a) / z(y, a) * -Math.expm1(-z(y, a));
      line(atAges(caught), sum(a -> (a + 1) * caught.applyAsDouble(a)));
    }
    line("0 ".repeat(2 * YEARS * (2 * AGES + 1)));
  }

  private void indices() {
    line("2 2 1  2 2 2  1 1 1  1 1 1  -1 -1 -1  1 1 2  1 1 1  6 6 6  1 1 0  1 0 1");
    for (int index = 0; index < 3; index++) {
      settings("0.5 1,0.5 1,0.9 1,0.5 1,0.5 1,0.5 1", "2.5 1,0.5 1,1 1,1 1,1 1,1 1");
    }
    for (int row = 0; row < 3 * YEARS; row++) {
      int y = row % YEARS;
      IntToDoubleFunction seen =
          row < 2 * YEARS
              ? a -> 0.01 * SURVEY[a] * numbers[y][a]
              : a -> 0.1 * (a + 1) * logistic((a + 1 - 2.5) / 0.5) * numbers[y][a];
      line(FIRST + y, sum(seen), 0.02, atAges(seen), row == 5 ? 0 : 2000);
    }
  }
}
