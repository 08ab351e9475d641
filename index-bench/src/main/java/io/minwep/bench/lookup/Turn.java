package io.minwep.bench.lookup;

import io.minwep.bench.peers.Contender;
import java.util.List;
import java.util.stream.Stream;

/** One contender, called in one way: what a JMH iteration measures. */
public record Turn(Contender contender, Calls calls) {
  /** Joins turns into a JMH parameter. */
  static String format(List<Turn> turns) {
    return String.join(
        ",", turns.stream().map(turn -> turn.contender.name() + ":" + turn.calls.name()).toList());
  }

  static List<Turn> parse(String text) {
    return Stream.of(text.split(",", -1))
        .map(turn -> turn.split(":", -1))
        .map(names -> new Turn(Contender.valueOf(names[0]), Calls.valueOf(names[1])))
        .toList();
  }
}
