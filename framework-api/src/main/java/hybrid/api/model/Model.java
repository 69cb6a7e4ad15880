package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.settings.Part;
import java.util.Map;

/**
 * The model under construction, as one plugin sees it. A plugin never adds to an objective: it says
 * how each state and observation is distributed, given what was declared before.
 */
public interface Model {
  /** Declares a random effect that starts at the given value. */
  Expr state(Key key, Distribution distribution, double start);

  /** Declares a random effect that starts at its mean. */
  default Expr state(Key key, Distribution distribution) {
    return state(key, distribution, distribution.mean().start());
  }

  /**
   * Declares an observation.
   *
   * @return the observed value on its scale, for distributions that are conditional on it. In a
   *     simulation it stands for the value that was drawn.
   */
  Expr observe(Observation observation, Distribution distribution);

  /** Says how a cell of the data follows from observations on another scale, for simulation. */
  void derive(Cell cell, Expr value);

  /** Reports a positive quantity, which gets a standard error and a place in the results. */
  void report(Key key, Expr value);

  /** Reports a quantity between 0 and 1, whose interval stays between them. */
  void reportProportion(Key key, Expr value);

  /**
   * Says what a reported series means, in a phrase such as "the mean F over ages 2-4". Variants
   * pool a series only if they give it the same phrase, so the phrase holds all that defines the
   * series, and nothing about how it is estimated. A second call adds a phrase that is equally
   * true, and then one phrase in common is enough. A series without a phrase is pooled only among
   * variants with the same population option, ages and strata.
   */
  default void define(String quantity, String meaning) {}

  /** Tells the user what was left out, filled or assumed. */
  void note(String text);

  /** Tells the user of something that can change the advice. It is shown among the warnings. */
  default void warn(String text) {
    note(Notes.warning(text));
  }

  /** Returns the exception that refuses one of this plugin's settings; an empty name means all. */
  InputException refuse(String setting, String problem);

  /**
   * Makes a part that one of this option's settings chose. It is given what this option can be
   * given, and each call makes a new one.
   *
   * @param name what its parameters and states are called after, as "errors" is in {@code
   *     surveys.spring.errors.sd}; empty to use this option's own name
   */
  default <T> T part(Part<T> setting, String name) {
    throw new UnsupportedOperationException("this model has no parts");
  }

  /**
   * Declares a value that is missing from the data, where the observations' density cannot leave it
   * out. It is a random effect that starts at its mean. It is no part of any process, so a
   * simulation draws it whenever it draws the observations.
   */
  default Expr missing(Key key, Distribution distribution) {
    return state(key, distribution);
  }

  /**
   * Says that a fit is valid only where a quantity is not positive. A fit that ends elsewhere
   * counts as not converged.
   *
   * @param problem what is wrong there and what to do, beginning in lower case
   */
  default void rejectWherePositive(Expr quantity, String problem) {}

  /**
   * Asks for a series' proportions at age in the results, observed against predicted. {@link
   * Composition} does so by itself. The series is read after the fit, in the years with an
   * observation at age, and must declare nothing new then.
   */
  default void reportComposition(AgeSeries series) {}

  /**
   * Says which sample size each year's composition was given. {@link SampleSize} does so by itself.
   */
  default void reportSampleSizes(Map<Integer, Double> byYear) {}
}
