package hybrid.api.slots;

import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.pf4j.ExtensionPoint;

/** A reader of data files. */
public interface DataFormat extends ExtensionPoint {
  /** Returns whether the file or folder looks like this format. It should not refuse anything. */
  boolean recognises(Path path);

  /** Reads the data, or throws an {@link InputException} that names the file and line. */
  DataSet read(Path path);

  /**
   * Looks for a table of any shape that an option asked for, in or beside the data. Every format is
   * asked, whichever reads the data.
   *
   * @param found told of the file that holds it
   */
  default Optional<DataTable> findTable(Path path, String name, Consumer<Path> found) {
    return Optional.empty();
  }
}
