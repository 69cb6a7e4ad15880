package hybrid.core.internal.advice.longterm;

import hybrid.core.internal.work.LocalRandom;
import hybrid.core.internal.work.WorkContext;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs replicates in a fixed number of batches, each with its own tally, so that no result depends
 * on the threads. The realised F is F min(1, SSB / trigger) exp(e), where e is a stationary AR(1).
 *
 * @param noise whether anything is random
 */
public record Simulator(LongTermSettings settings, boolean noise, long seed, WorkContext context) {
  private static final int BATCHES = 10;

  /** The share of Blim under which a stock is gone for good. */
  private static final double EXTINCT = 1e-6;

  /** One level of fishing, and how it is applied. */
  record Lane(Run run, double fbar) {}

  /** Takes in the simulated years of one batch. */
  interface Tally {
    void add(Member member, double weight, int year, int yearsLeft, double[][] values);
  }

  /** Returns each batch's tally. Members share the replicates by their weights. */
  <T extends Tally> List<T> run(
      List<Member> members, List<Lane> lanes, int replicates, Supplier<T> empty) {
    int batches = noise ? BATCHES : 1;
    List<T> tallies = Stream.generate(empty).limit(batches).toList();
    for (int m = 0; m < members.size(); m++) {
      Member member = members.get(m);
      Member.Model model = member.model().get();
      int count = noise ? (int) Math.ceil(replicates * member.weight() / batches) : 1;
      String purpose = "long term " + m;
      context.map(
          "long term",
          batches,
          batch -> {
            Future future =
                model.open(lanes.size(), WorkContext.random(seed, purpose, -1L - batch));
            for (int k = 0; k < count; k++) {
              Random random = WorkContext.random(seed, purpose, (long) k * batches + batch);
              follow(future, member, lanes, random, member.weight() / count, tallies.get(batch));
            }
            return batch;
          });
    }
    return tallies;
  }

  private void follow(
      Future future, Member member, List<Lane> list, Random random, double weight, Tally tally) {
    Lane[] lanes = list.toArray(Lane[]::new);
    Random errors = new LocalRandom(random.nextLong());
    future.begin(random);
    double sd = noise ? settings.errorSd() : 0;
    double phi = settings.errorCorrelation();
    double error = sd / Math.sqrt(1 - phi * phi) * errors.nextGaussian();
    double[][] values = new double[Future.FBAR + 1][lanes.length];
    boolean[] gone = new boolean[lanes.length];
    for (int year = future.firstYear(); year <= future.lastYear(); year++) {
      error = phi * error + sd * errors.nextGaussian();
      double factor = Math.exp(error);
      future.advance(
          (lane, stock) ->
              lanes[lane].fbar
                  * switch (lanes[lane].run) {
                    case EXACT -> 1;
                    case ERROR -> factor;
                    case TRIGGER -> factor * Math.min(1, stock / member.trigger());
                  },
          values);
      for (int lane = 0; lane < lanes.length; lane++) {
        // Without this floor the numbers would underflow, and a collapse would look like a failure.
        gone[lane] |= values[Future.STOCK][lane] < EXTINCT * member.blim();
        for (int quantity = 0; gone[lane] && quantity < Future.FBAR; quantity++) {
          values[quantity][lane] = 0;
        }
      }
      tally.add(member, weight, year, future.lastYear() - year, values);
    }
  }
}
