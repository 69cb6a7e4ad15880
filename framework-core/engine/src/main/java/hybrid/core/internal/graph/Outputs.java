package hybrid.core.internal.graph;

/** A program for the roots of a recording, in its stage 1. */
public final class Outputs {
  public final Program program;

  /** Where the program leaves each root. */
  public final int[] slots;

  public Outputs(Recording recording) {
    Schedule schedule = new Schedule(recording.graph, recording.roots);
    program = new Program(recording.graph, schedule);
    slots = schedule.slots(recording.roots);
  }
}
