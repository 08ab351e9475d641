package io.minwep.bench.report;

import static io.minwep.bench.report.Table.figure;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.List;
import java.util.stream.DoubleStream;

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
    return text.toString();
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
    double bytesPerKey = (double) measurement.bytes() / (double) measurement.dataset().size();
    return figure(measurement.bestNanos()) + " (" + figure(bytesPerKey) + ")";
  }

  private static Table ratios(Results group, Contender ours) {
    List<Contender> others = group.contenders().stream().filter(other -> other != ours).toList();
    Table table = new Table(ours.label() + ", times faster than", others, Contender::label);
    for (Keys keys : group.datasets()) {
      table.add(keys.toString(), others, other -> figure(speedup(group, keys, ours, other)));
    }
    table.add(
        "geometric mean",
        others,
        other -> figure(Statistics.geometricMean(speedups(group, ours, other).toArray())));
    table.add(
        "lowest", others, other -> figure(speedups(group, ours, other).min().orElse(Double.NaN)));
    return table;
  }

  /** Returns the ratios for the datasets on which both were measured. */
  private static DoubleStream speedups(Results group, Contender ours, Contender other) {
    return group.datasets().stream()
        .mapToDouble(keys -> speedup(group, keys, ours, other))
        .filter(ratio -> !Double.isNaN(ratio));
  }

  private static double speedup(Results group, Keys keys, Contender ours, Contender other) {
    return group.nanos(keys, other) / group.nanos(keys, ours);
  }
}
