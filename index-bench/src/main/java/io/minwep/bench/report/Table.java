package io.minwep.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** A Markdown table, padded so that it also reads well on a terminal. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with its headings. */
  public Table(String... headings) {
    add(headings);
  }

  /** Starts a table with a first column, and one more for each element. */
  public <T> Table(String corner, List<T> columns, Function<T, String> heading) {
    add(corner, columns, heading);
  }

  /** Formats a number with about three digits, and NaN as an empty cell. */
  public static String figure(double value) {
    int decimals = value >= 100 ? 0 : value >= 10 ? 1 : 2;
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Adds a row. */
  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** Adds a row with a label, and a cell for each element. */
  public <T> void add(String label, List<T> columns, Function<T, String> cell) {
    rows.add(Stream.concat(Stream.of(label), columns.stream().map(cell)).toList());
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int row = -1; row < rows.size(); row++) {
      for (int column = 0; column < rows.getFirst().size(); column++) {
        int width = width(column);
        String cell = row == 0 ? "-".repeat(width) : rows.get(Math.max(row, 0)).get(column);
        text.append("| ").append(cell).append(" ".repeat(width + 1 - cell.length()));
      }
      text.append("|\n");
    }
    return text.toString();
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
  }
}
