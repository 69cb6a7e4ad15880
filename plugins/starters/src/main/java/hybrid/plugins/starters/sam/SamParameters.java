package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;

import hybrid.api.data.Notes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/**
 * Which of the spec's parameters stand for each of SAM's. Where several stand for one they are
 * tied, and one that SAM's script holds is fixed.
 */
final class SamParameters {
  /** One of SAM's parameters: the name of its vector, and its position there, counted from 0. */
  record Id(String name, int key) {
    @Override
    public String toString() {
      return name + " with key " + key;
    }
  }

  private record Ours(List<String> names, DoubleUnaryOperator natural) {
    /** Returns whether equal values in SAM are equal values in the spec. */
    boolean hasScaleOf(Ours other) {
      return DoubleStream.of(-1, 0.5)
          .allMatch(value -> natural.applyAsDouble(value) == other.natural.applyAsDouble(value));
    }
  }

  private final Map<Id, Ours> byId = new LinkedHashMap<>();

  /** Adds a parameter of which SAM estimates the log. */
  void add(String vector, int key, String name) {
    add(vector, key, name, Math::exp);
  }

  /** Adds a parameter, with the function that gives it from SAM's value. */
  void add(String vector, int key, String name, DoubleUnaryOperator natural) {
    if (key >= 0) {
      byId.computeIfAbsent(new Id(vector, key), id -> new Ours(new ArrayList<>(), natural))
          .names()
          .add(name);
    }
  }

  /** Adds a parameter for each run of keys that has a used age, and returns all the runs. */
  List<String> groups(
      String vector, Keys keys, IntPredicate used, String name, DoubleUnaryOperator natural) {
    keys.runs().stream()
        .filter(run -> run.toList().stream().anyMatch(used::test))
        .forEach(run -> add(vector, keys.at(run.first()), name + "[" + run + "]", natural));
    return keys.groups();
  }

  /** Returns the spec's "parameters", and warns of each hold or tie that the spec cannot have. */
  Map<String, Object> entries(HeldParameters held, Consumer<String> notes) {
    Map<String, Object> entries = object();
    Map<Id, Ours> firstOfTie = new LinkedHashMap<>();
    byId.forEach(
        (id, ours) -> {
          String first = ours.names().get(0);
          Id leader = held.leader(id);
          Double value = held.values().get(leader);
          Ours earlier = firstOfTie.putIfAbsent(leader, ours);
          if (value != null) {
            entries.put(first, object("fixed", rounded(ours.natural().applyAsDouble(value))));
          } else if (earlier != null && earlier.hasScaleOf(ours)) {
            first = earlier.names().get(0);
            entries.put(ours.names().get(0), object("sameAs", first));
          } else if (earlier != null) {
            notes.accept(lost("ties " + id, "the spec has it on another scale, so it is not tied"));
          }
          for (String name : ours.names().subList(1, ours.names().size())) {
            entries.put(name, object("sameAs", first));
          }
        });
    for (Id id : held.values().keySet()) {
      if (!firstOfTie.containsKey(id)) {
        notes.accept(
            lost("holds " + id, "no parameter of the spec stands for it, so nothing is held"));
      }
    }
    for (Id id : held.ties().keySet()) {
      if (!byId.containsKey(id)) {
        notes.accept(
            lost("ties " + id, "no parameter of the spec stands for it, so it is not tied"));
      }
    }
    return entries;
  }

  private static String lost(String what, String why) {
    return Notes.warning(
        Notes.NOT_TRANSLATED + HeldParameters.FILE + " " + what + " (" + why + ")");
  }

  /** A value that was round before its log was taken becomes round again. */
  private static double rounded(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(12)).doubleValue()
        : Math.copySign(Double.MAX_VALUE, value);
  }
}
