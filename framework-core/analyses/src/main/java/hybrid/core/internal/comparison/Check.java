package hybrid.core.internal.comparison;

/**
 * One line of a scorecard.
 *
 * @param subject what was checked, such as a survey
 * @param threshold the limit that applies to the value; NaN if there is none
 * @param note what was found, or why the check was not run, as a clause about the variant
 */
record Check(
    Kind kind, String subject, double value, double threshold, Outcome outcome, String note) {

  /** What a scorecard checks. */
  enum Kind {
    CONVERGENCE("convergence"),
    BOUNDARIES("boundaries"),
    RESIDUALS("residual tests"),
    RHO("Mohn's rho"),
    HINDCAST("hindcast skill"),
    RANK("AIC rank");

    final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }
  }

  /** A flag either rejects the variant or only asks for caution. */
  enum Outcome {
    PASSED("passed"),
    CAUTION("flagged"),
    REJECTS("flagged"),
    NOT_RUN("not run");

    final String verdict;

    Outcome(String verdict) {
      this.verdict = verdict;
    }
  }

  static Check notRun(Kind kind, String why) {
    return new Check(kind, "", Double.NaN, Double.NaN, Outcome.NOT_RUN, why);
  }

  boolean rejects() {
    return outcome == Outcome.REJECTS;
  }
}
