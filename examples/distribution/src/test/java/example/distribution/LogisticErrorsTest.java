package example.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import hybrid.api.math.Expr;
import hybrid.api.testing.TestKit;
import org.junit.jupiter.api.Test;

class LogisticErrorsTest {
  @Test
  void densityCdfAndDrawsAgree() {
    TestKit.verify(LogisticErrors.class, "{}");
  }

  @Test
  void theDensityIsThatOfR() {
    // dlogis(2, location = 1, scale = 0.5, log = TRUE)
    Logistic logistic = new Logistic(Expr.of(1), Expr.of(0.5));
    assertEquals(-1.560709, logistic.logDensity(Expr.of(2)).start(), 1e-6);
  }
}
