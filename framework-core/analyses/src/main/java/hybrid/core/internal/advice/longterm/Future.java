package hybrid.core.internal.advice.longterm;

import java.util.Random;

/** A fitted stock's later years, under many levels of fishing at once. One thread at a time. */
public interface Future {
  int CATCH = 0;
  int LANDINGS = 1;
  int STOCK = 2;
  int RECRUITMENT = 3;
  int FBAR = 4;

  /** How each lane is fished in one year. */
  @FunctionalInterface
  interface Policy {
    double fbar(int lane, double stock);
  }

  /** Returns the first year whose fishing is set. */
  int firstYear();

  /** Returns the last year. */
  int lastYear();

  /** Draws a replicate's parameters and starting stock. Every lane meets its random numbers. */
  void begin(Random random);

  /** Runs the next year, and fills in each quantity's value in each lane; NaN if there is none. */
  void advance(Policy policy, double[][] into);
}
