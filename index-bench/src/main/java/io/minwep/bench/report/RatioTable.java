package io.minwep.bench.report;

import static io.minwep.bench.report.Table.figure;

import io.minwep.bench.data.Distribution;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/**
 * A ratio for each key set and contender, and below them each contender's means and worst case.
 *
 * @param corner what the ratios say
 * @param rows the key sets
 * @param columns the contenders
 * @param ratio returns a cell, or NaN if it was not measured
 */
record RatioTable(
    String corner,
    List<Keys> rows,
    List<Contender> columns,
    ToDoubleBiFunction<Keys, Contender> ratio) {
  /** Returns a table of speeds. */
  Table withLowest() {
    Table table = withMeans();
    table.add("lowest", columns, it -> figure(ratios(rows, it).min().orElse(Double.NaN)));
    return table;
  }

  /** Returns a table of sizes. */
  Table withHighest() {
    Table table = withMeans();
    table.add("highest", columns, it -> figure(ratios(rows, it).max().orElse(Double.NaN)));
    return table;
  }

  /** Dense keys have ratios so far from the rest that they would decide a mean alone. */
  private Table withMeans() {
    Table table = new Table(corner, columns, Contender::label);
    for (Keys keys : rows) {
      table.add(keys.toString(), columns, it -> figure(ratio.applyAsDouble(keys, it)));
    }
    List<Keys> sparse =
        rows.stream().filter(keys -> !keys.name().equals(Distribution.DENSE.toString())).toList();
    table.add("geometric mean", columns, it -> mean(rows, it));
    table.add("geometric mean without dense", columns, it -> mean(sparse, it));
    return table;
  }

  private String mean(List<Keys> sets, Contender column) {
    return figure(Statistics.geometricMean(ratios(sets, column).toArray()));
  }

  private DoubleStream ratios(List<Keys> sets, Contender column) {
    return sets.stream()
        .mapToDouble(keys -> ratio.applyAsDouble(keys, column))
        .filter(value -> !Double.isNaN(value));
  }
}
