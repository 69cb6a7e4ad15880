package hybrid.api.slots;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import java.nio.file.Path;
import org.pf4j.ExtensionPoint;

/** A reader of data files. */
public interface DataFormat extends ExtensionPoint {
  /** Returns whether the file or folder looks like this format. It should not refuse anything. */
  boolean recognises(Path path);

  /** Reads the data, or throws an {@link InputException} that names the file and line. */
  DataSet read(Path path);
}
