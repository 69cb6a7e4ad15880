package hybrid.tests.parts;

import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Path;

/** The example stock with made-up tables beside it. */
final class MadeUpTables {
  private MadeUpTables() {}

  /**
   * Returns the override that reads a copy of the stock, with these rows as its uncertainty table.
   */
  static String withUncertainty(Path folder, String rows) throws IOException {
    Fixtures.copy(Fixtures.COD, folder);
    Fixtures.write(
        folder.resolve("uncertainty.csv"), "source,year,age,sd,weight,sampleSize\n" + rows);
    return "'data': '" + folder.toString().replace('\\', '/') + "'";
  }
}
