package io.minwep.bench.report;

import static io.minwep.bench.report.Table.figure;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.List;

/** The lookup report: times, sizes and ratios, for each kind of fork and way of calling. */
public final class LookupTables {
  private LookupTables() {}

  /** Returns the tables as Markdown. */
  public static String of(Results results) {
    StringBuilder text = new StringBuilder();
    for (ForkConfig config : ForkConfig.values()) {
      for (Calls calls : Calls.values()) {
        Results group = results.select(config, calls);
        if (group.measurements().isEmpty()) {
          continue;
        }
        String java = group.measurements().getFirst().java();
        text.append("### %s, Java %s: %s\n\n".formatted(config, java, calls.label()));
        text.append(times(group)).append('\n');
        for (Contender contender : group.contenders()) {
          if (contender.isMinwep() && group.contenders().size() > 1) {
            text.append(ratios(group, contender)).append('\n');
          }
        }
      }
    }
    for (Calls calls : Calls.values()) {
      text.append(costOfNoFlags(results, calls));
    }
    return text.append(sizes(results)).toString();
  }

  private static Table times(Results group) {
    List<Contender> columns = group.contenders();
    Table table = new Table("ns (bytes a key)", columns, Contender::label);
    for (Keys keys : group.datasets()) {
      table.add(
          keys.toString(),
          columns,
          contender -> group.find(keys, contender).map(LookupTables::timeAndSize).orElse(""));
    }
    return table;
  }

  private static String timeAndSize(Measurement measurement) {
    return figure(measurement.bestNanos()) + " (" + figure(measurement.bytesPerKey()) + ")";
  }

  private static Table ratios(Results group, Contender ours) {
    return new RatioTable(
            ours.label() + ", times faster than",
            group.datasets(),
            group.contenders().stream().filter(other -> other != ours).toList(),
            (keys, other) -> group.nanos(keys, other) / group.nanos(keys, ours))
        .withLowest();
  }

  /** Compares two forks, so a slow period of the machine can affect one side alone. */
  private static String costOfNoFlags(Results results, Calls calls) {
    Results with = results.select(ForkConfig.ARRAYS, calls);
    Results without = results.select(ForkConfig.NO_FLAGS, calls);
    List<Contender> inBoth =
        without.contenders().stream()
            .filter(it -> it.isMinwep() && with.contenders().contains(it))
            .toList();
    if (inBoth.isEmpty()) {
      return "";
    }
    RatioTable ratios =
        new RatioTable(
            "speed without the flags / with them",
            without.datasets(),
            inBoth,
            (keys, it) -> with.nanos(keys, it) / without.nanos(keys, it));
    return "### no-flags beside arrays: %s\n\n%s\n".formatted(calls.label(), ratios.withLowest());
  }

  private static String sizes(Results results) {
    List<Contender> all = results.contenders().stream().filter(it -> it.fileOwner() == it).toList();
    StringBuilder text = new StringBuilder();
    for (Contender ours : all) {
      if (ours.isMinwep() && all.size() > 1) {
        RatioTable ratios =
            new RatioTable(
                ours.label() + ", times the size of",
                results.datasets(),
                all.stream().filter(other -> other != ours).toList(),
                (keys, other) ->
                    results.bytesPerKey(keys, ours) / results.bytesPerKey(keys, other));
        text.append(ratios.withHighest()).append('\n');
      }
    }
    return text.isEmpty() ? "" : "### Sizes\n\n" + text;
  }
}
