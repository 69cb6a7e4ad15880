package hybrid.core.internal.model;

import hybrid.api.math.Expr;
import hybrid.api.model.Management;
import java.util.List;
import java.util.Optional;

/** The management of a fit or a hindcast: every process runs freely. */
final class Unmanaged implements Management {
  @Override
  public Optional<Expr> fbar(int year) {
    return Optional.empty();
  }

  @Override
  public List<Integer> selectivityYears() {
    return List.of();
  }

  @Override
  public Optional<Expr> logRecruits(int year) {
    return Optional.empty();
  }
}
