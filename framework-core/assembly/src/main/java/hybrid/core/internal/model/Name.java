package hybrid.core.internal.model;

import hybrid.api.model.Key;

/** The full name of a parameter, state or reported quantity, such as "fishing.sd[2+]". */
public record Name(String source, Key key) {
  @Override
  public String toString() {
    return source + "." + key;
  }
}
