package io.minwep.bench.layouts;

import java.util.Locale;

/** Draws a tree with each node's position, and below it the array, coloured by level. */
public final class TreePicture {
  /** Past this, the leaves would be too many for a page. */
  public static final int MAX_HEIGHT = 8;

  private static final int RADIUS = 13;
  private static final int LEVEL = 56;
  private static final int MARGIN = 20;

  private final StringBuilder svg = new StringBuilder();
  private final int height;
  private final int[] positions;
  private final double step;

  private TreePicture(Layout layout, int height) {
    this.height = height;
    positions = layout.positions(height);
    step = Math.max(RADIUS + 1.5, 600.0 / positions.length);
  }

  /** Returns an SVG document. The shorter an edge is in memory, the thicker it is drawn. */
  public static String of(Layout layout, int height) {
    return new TreePicture(layout, height).draw(layout.name());
  }

  private String draw(String name) {
    double width = 2 * MARGIN + step * Layout.size(height);
    int array = (height + 1) * LEVEL;
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%d' font-family='sans-serif'"
            + " font-size='11' text-anchor='middle'>",
        width, array + LEVEL);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    add(
        "<text x='%.1f' y='26' font-size='15'>%s: ν0 = %.3f</text>",
        width / 2, name, new Measures(positions, height, Weights.GEOMETRIC).edgeProduct());
    for (int node = 2; node < positions.length; node++) {
      add(
          "<path d='M%.1f %dL%.1f %d' stroke='#444' stroke-width='%.2f'/>",
          x(node),
          y(node),
          x(node / 2),
          y(node / 2),
          0.3 + 6.0 / Math.abs(positions[node] - positions[node / 2]));
    }
    for (int node = 1; node < positions.length; node++) {
      String paint = "fill='%s' stroke='#444'".formatted(colour(node));
      add("<circle cx='%.1f' cy='%d' r='%d' %s/>", x(node), y(node), RADIUS, paint);
      add("<text x='%.1f' y='%d'>%d</text>", x(node), y(node) + 4, positions[node]);
      double left = MARGIN + step * (positions[node] - 1);
      add("<rect x='%.1f' y='%d' width='%.1f' height='20' %s/>", left, array - 10, step, paint);
    }
    add(
        "<text x='%.1f' y='%d' font-size='13'>memory, positions 1 to %d</text>",
        width / 2, array + 30, Layout.size(height));
    return svg.append("</svg>\n").toString();
  }

  private double x(int node) {
    return MARGIN + step * (Layout.key(height, node) - 0.5);
  }

  private static int y(int node) {
    return (Layout.depth(node) + 1) * LEVEL;
  }

  /** Fades from a strong orange at the root to white at the leaves. */
  private String colour(int node) {
    double fade = (double) Layout.depth(node) / (height - 1);
    return "#ff%02x%02x".formatted((int) (110 + 145 * fade), (int) (255 * fade));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
