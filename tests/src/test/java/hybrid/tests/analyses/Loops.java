package hybrid.tests.analyses;

import hybrid.core.internal.spec.Inheritance;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;

/** A small closed loop on the simulated stock, for tests to change. */
public final class Loops {
  /** Adds a procedure with a real assessment. */
  public static final String ASSESSED =
      "'procedures': {'assessed': {'type': 'assessment', 'spec': 'small.json', 'rule': {'fbar':"
          + " 0.2}}}";

  private static final String LOOP =
      """
      'operatingModels': {
        'lenient': {'spec': 'small.json', 'weight': 3, 'limit': 10000},
        'strict': {'spec': 'small.json', 'limit': 150000}},
      'assumptions': {'recruitmentYears': '2010-2024'},
      'procedures': {
        'steady': {'type': 'constant-fbar', 'fbar': 0.2},
        'quota': {'type': 'constant-catch', 'catch': 10000}},
      'years': 6, 'replicates': 20, 'riskLevel': 0.2
      """;

  private Loops() {}

  /** Writes the loop's file with these overrides, and its spec beside it. */
  public static Path write(Path folder, String... overrides) {
    Fixtures.write(
        folder.resolve("small.json"),
        Fixtures.spec(Fixtures.SHORT, "'fishing': {'type': 'logistic'}"));
    return Fixtures.write(
        folder.resolve("loop.json"),
        Arrays.stream(overrides)
            .map(Fixtures::json)
            .reduce(Fixtures.json(LOOP), Inheritance::merge));
  }
}
