package hybrid.plugins.studies;

import hybrid.api.data.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One replicate's numbers and rates. */
final class TrueStock {
  final Span years;
  final Span ages;
  private final AgeHistory.Settings settings;
  private final IntToDoubleFunction fishing;
  private final double[][] numbers;

  TrueStock(
      AgeHistory.Settings settings,
      Span years,
      IntToDoubleFunction recruits,
      IntToDoubleFunction fishing,
      RandomGenerator random) {
    this.settings = settings;
    this.years = years;
    this.fishing = fishing;
    ages = new Span(1, settings.ages());
    numbers = new double[years.size()][];
    double sd = settings.recruitmentSd();
    int start = years.first() - settings.burnIn() - 1;
    double[] now =
        ages.toList().stream()
            .mapToDouble(
                age ->
                    recruits.applyAsDouble(start)
                        * survivors(age, fishing.applyAsDouble(start), settings.naturalMortality()))
            .toArray();
    for (int year = start; year < years.last(); year++) {
      double[] next = new double[now.length];
      next[0] = recruits.applyAsDouble(year) * Math.exp(sd * random.nextGaussian() - sd * sd / 2);
      double f = fishing.applyAsDouble(year);
      for (int age = 1; age <= ages.last(); age++) {
        next[Math.min(age, now.length - 1)] +=
            now[age - 1] * Math.exp(-f * at(settings.selectivity(), age) - natural(year));
      }
      now = next;
      if (year + 1 >= years.first()) {
        numbers[year + 1 - years.first()] = now;
      }
    }
  }

  static double at(List<Double> byAge, int age) {
    return byAge.get(Math.min(age, byAge.size()) - 1);
  }

  double numbers(int year, int age, double timing) {
    return numbers[year - years.first()][age - 1]
        * (timing == 0 ? 1 : Math.exp(-timing * (fishing(year, age) + natural(year))));
  }

  double caught(int year, int age) {
    return (numbers(year, age, 0) - numbers(year, age, 1))
        * fishing(year, age)
        / (fishing(year, age) + natural(year));
  }

  double weight(IntToDoubleFunction byAge) {
    return IntStream.rangeClosed(1, ages.last())
        .mapToDouble(age -> byAge.applyAsDouble(age) * at(settings.weights(), age))
        .sum();
  }

  Map<String, Map<Integer, Double>> truth() {
    Map<String, Map<Integer, Double>> truth = new HashMap<>();
    Map.<String, IntToDoubleFunction>of(
            "biomass",
            year -> weight(age -> numbers(year, age, 0)),
            "ssb",
            this::ssb,
            "recruitment",
            year -> numbers(year, 1, 0),
            "fbar",
            fishing,
            "catch",
            year -> weight(age -> caught(year, age)))
        .forEach(
            (name, value) ->
                truth.put(
                    name,
                    years.toList().stream()
                        .collect(Collectors.toMap(year -> year, value::applyAsDouble))));
    double low = 0;
    double high = 10;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      boolean over = ssbPerRecruit(middle) > 0.4 * ssbPerRecruit(0);
      low = over ? middle : low;
      high = over ? high : middle;
    }
    double recruits = Arrays.stream(numbers).mapToDouble(row -> row[0]).average().orElseThrow();
    truth.put("fbar/F40%", Map.of(years.last(), fishing.applyAsDouble(years.last()) / low));
    truth.put(
        "ssb/SSB40%", Map.of(years.last(), ssb(years.last()) / (recruits * ssbPerRecruit(low))));
    return truth;
  }

  private double ssb(int year) {
    return weight(age -> numbers(year, age, 0) * at(settings.maturity(), age));
  }

  private double ssbPerRecruit(double f) {
    return weight(age -> survivors(age, f, natural(years.last())) * at(settings.maturity(), age));
  }

  /** Returns the numbers at age per recruit, in a steady stock. */
  private double survivors(int age, double f, double m) {
    double lost = 0;
    for (int younger = 1; younger < age; younger++) {
      lost += f * at(settings.selectivity(), younger) + m;
    }
    return Math.exp(-lost)
        / (age < ages.last() ? 1 : -Math.expm1(-f * at(settings.selectivity(), age) - m));
  }

  private double fishing(int year, int age) {
    return fishing.applyAsDouble(year) * at(settings.selectivity(), age);
  }

  private double natural(int year) {
    AgeHistory.Change change = settings.mortalityChange();
    return settings.naturalMortality()
        * (change != null && year > years.last() - change.lastYears() ? change.factor() : 1);
  }
}
