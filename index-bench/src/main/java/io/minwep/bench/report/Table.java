package io.minwep.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table, padded so that it also reads well on a terminal. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with its headings. */
  public Table(String... headings) {
    add(headings);
  }

  /** Writes a figure with about three digits, and NaN as nothing. */
  public static String figure(double value) {
    int decimals = value >= 100 ? 0 : value >= 10 ? 1 : 2;
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Adds a row. */
  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  boolean isEmpty() {
    return rows.size() == 1;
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
