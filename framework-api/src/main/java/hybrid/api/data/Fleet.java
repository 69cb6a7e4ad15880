package hybrid.api.data;

import java.util.List;

/** One fleet's data, over the model's years and ages. Catch plugins have it injected. */
public interface Fleet {
  /** Returns the fleet's name. */
  String name();

  /** Returns the numbers caught, with gaps. */
  AgeTable numbers();

  /** Returns the mean weights in the catch, without gaps. */
  AgeTable weights();

  /** Returns the landings table, or else numbers times weights in each year without a gap. */
  List<Landing> landings();

  /** Returns the years in which this fleet has any data. */
  List<Integer> yearsWithData();
}
