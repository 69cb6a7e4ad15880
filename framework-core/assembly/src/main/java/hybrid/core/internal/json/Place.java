package hybrid.core.internal.json;

import java.nio.file.Path;

/**
 * Where a JSON value was written.
 *
 * @param line 0 for a value that no file holds
 */
public record Place(Path file, int line, String path) {
  public static final Place NOWHERE = new Place(Path.of("spec"), 0, "$");

  Place key(String key, int atLine) {
    boolean plain = !key.isEmpty() && key.chars().allMatch(Character::isLetterOrDigit);
    return new Place(file, atLine, path + (plain ? "." + key : "[\"" + key + "\"]"));
  }

  Place index(int index, int atLine) {
    return new Place(file, atLine, path + "[" + index + "]");
  }

  @Override
  public String toString() {
    // A value from a command-line flag has the flag in place of a file, and no path worth showing.
    boolean flag = line == 0 && file.toString().startsWith("--");
    return flag ? file.toString() : file + (line > 0 ? ", line " + line : "") + ", at " + path;
  }
}
