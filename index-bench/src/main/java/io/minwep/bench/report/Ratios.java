package io.minwep.bench.report;

import static io.minwep.bench.peers.Contender.MAPPED_BINARY;
import static io.minwep.bench.peers.Contender.MINWEP;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every ratio: a table for each size of dataset and way of calling. */
public final class Ratios {
  private Ratios() {}

  /** Returns the tables as Markdown. */
  public static String of(Results results) {
    StringBuilder text = new StringBuilder();
    List<Keys> all = results.datasets();
    for (String title : all.stream().map(Ratios::title).distinct().toList()) {
      List<Keys> columns = all.stream().filter(keys -> title(keys).equals(title)).toList();
      text.append("### ").append(title).append("\n\n").append(table(results, columns)).append('\n');
    }
    return text.toString();
  }

  private static String title(Keys keys) {
    return keys.sizeLabel() + " keys of " + keys.bits() + " bits";
  }

  /** Each cell is "independent / dependent / batches". */
  private static Table table(Results results, List<Keys> columns) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("independent / dependent / batches"),
                    columns.stream().map(Keys::name))
                .toArray(String[]::new));
    addRow(
        table,
        "minwep, ns",
        columns,
        keys -> calls -> results.nanos(keys, ForkConfig.ARRAYS, MINWEP, calls));
    for (Contender peer : Contender.values()) {
      if (peer != MINWEP) {
        addRow(
            table,
            "× " + peer.label(),
            columns,
            keys -> calls -> results.lead(keys, Results.home(peer), peer, calls));
      }
    }
    for (ForkConfig heat :
        List.of(ForkConfig.NO_FLAGS, ForkConfig.AVX2, ForkConfig.VECTOR_128, ForkConfig.MIXED)) {
      addRow(
          table,
          heat + ": × " + MAPPED_BINARY.label(),
          columns,
          keys -> calls -> results.lead(keys, heat, MAPPED_BINARY, calls));
    }
    return table;
  }

  private static void addRow(
      Table table,
      String label,
      List<Keys> columns,
      Function<Keys, ToDoubleFunction<Calls>> figures) {
    List<String> cells = columns.stream().map(keys -> cell(figures.apply(keys))).toList();
    if (!String.join("", cells).isEmpty()) {
      table.add(Stream.concat(Stream.of(label), cells.stream()).toArray(String[]::new));
    }
  }

  private static String cell(ToDoubleFunction<Calls> figure) {
    return Stream.of(Calls.INDEPENDENT, Calls.DEPENDENT, Calls.BATCHES)
        .map(calls -> Table.figure(figure.applyAsDouble(calls)))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" / "));
  }
}
