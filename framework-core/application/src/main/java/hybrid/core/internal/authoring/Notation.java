package hybrid.core.internal.authoring;

import java.util.List;
import java.util.regex.Pattern;

/** The symbols and terms that the equations of all options share. */
final class Notation {
  /** What a symbol means, and how to tell that a text uses it. */
  private record Entry(Pattern use, String meaning) {
    Entry(String use, String meaning) {
      this(Pattern.compile(use), meaning);
    }
  }

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(
              "[\\[,][ay][-+,\\]]",
              "In square brackets, y is the year and a is the age. A dot stands for all ages."),
          new Entry(
              "\\bN\\b(?!\\()", "N is the number of fish in the stock at the start of the year."),
          new Entry("\\bR\\[", "R is the recruitment, which is the number at the first age."),
          new Entry(
              "\\b[FMZ]\\b",
              "F and M are the yearly rates of fishing and natural mortality, and Z is their sum."),
          new Entry("\\bC\\b", "C is the catch in numbers that the model predicts."),
          new Entry("\\bSSB\\b", "SSB is the spawning stock biomass."),
          new Entry(
              "\\b(log|exp)\\b",
              "Logarithms are natural, and terms that stand side by side are multiplied."),
          new Entry("~", "The sign ~ means \"is distributed as\"."),
          new Entry(
              "\\bN(ormal)?\\(",
              "Normal(m, s), or N(m, s), is the normal distribution with the mean m and the"
                  + " standard deviation (sd) s."),
          new Entry(
              "\\bMVN\\(",
              "MVN(m, V) is the multivariate normal distribution with the means m and the"
                  + " covariance matrix V."),
          new Entry("\\bPhi\\(", "Phi is the standard normal cumulative distribution function."),
          new Entry(
              "\\bAR\\(1\\)",
              "In an AR(1), each deviation is a fraction of the one before plus a new random part."
                  + " It is stationary if its variance is the same from the start."),
          new Entry(
              "\\bdiffuse\\b",
              "A diffuse value has a flat prior: nothing is assumed of it, and the data decide"
                  + " it."),
          new Entry(
              "\\bparameters?\\b",
              "A setting is written in the spec beside the option's type, and a parameter is"
                  + " estimated. `hybrid check` lists the parameters' full names, by which a spec"
                  + " can start them, fix them or give them a prior."));

  private Notation() {}

  /** Returns the meaning of every shared symbol. */
  static List<String> all() {
    return ENTRIES.stream().map(Entry::meaning).toList();
  }

  /** Returns the meanings of the shared symbols that a text uses. */
  static List<String> usedIn(String text) {
    return ENTRIES.stream()
        .filter(entry -> entry.use().matcher(text).find())
        .map(Entry::meaning)
        .toList();
  }
}
