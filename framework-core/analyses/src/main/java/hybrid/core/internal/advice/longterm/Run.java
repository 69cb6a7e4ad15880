package hybrid.core.internal.advice.longterm;

/** The three ways in which a level of fishing is simulated. */
enum Run {
  EXACT("no error"),
  ERROR("error"),
  TRIGGER("error and trigger");

  final String label;

  Run(String label) {
    this.label = label;
  }
}
