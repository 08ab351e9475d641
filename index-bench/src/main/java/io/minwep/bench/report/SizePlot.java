package io.minwep.bench.report;

import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/**
 * Draws time against bytes a key: a panel for each key set, and a named point for each contender. A
 * point is from the fork with no flags if the contender ran there, and otherwise has a star.
 */
public final class SizePlot {
  private static final int COLUMNS = 3;
  private static final int WIDTH = 440;
  private static final int HEIGHT = 360;
  private static final int FOOTER = 24;
  private static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Font BOLD = PLAIN.deriveFont(Font.BOLD);
  private static final Color MINWEP = new Color(0xd62728);
  private static final Color PEER = new Color(0x1f5f94);

  private SizePlot() {}

  /** Writes a PNG file, of the first way of calling that was measured. */
  public static void draw(Results results, Path file) throws IOException {
    Measurement first = results.measurements().getFirst();
    Results shown =
        new Results(
            results.machine(),
            results.measurements().stream()
                .filter(it -> it.calls() == first.calls())
                .sorted(Comparator.comparing(it -> it.config() != ForkConfig.NO_FLAGS))
                .toList());
    List<Keys> sets = results.datasets().stream().filter(shown.datasets()::contains).toList();
    int bottom = Math.ceilDiv(sets.size(), COLUMNS) * HEIGHT;
    BufferedImage image =
        new BufferedImage(
            Math.min(sets.size(), COLUMNS) * WIDTH, bottom + FOOTER, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int i = 0; i < sets.size(); i++) {
      Keys keys = sets.get(i);
      panel(
          graphics,
          new Rectangle(i % COLUMNS * WIDTH, i / COLUMNS * HEIGHT, WIDTH, HEIGHT),
          shown.contenders().stream().flatMap(it -> shown.find(keys, it).stream()).toList());
    }
    graphics.setFont(PLAIN);
    graphics.setColor(Color.DARK_GRAY);
    graphics.drawString(
        "Times of " + first.calls().label() + ". * In a JVM with flags.", 12, bottom + 15);
    Files.write(file, ChartUtils.encodeAsPNG(image));
  }

  private static void panel(Graphics2D graphics, Rectangle frame, List<Measurement> points) {
    LogAxis size = axis("bytes a key", points, Measurement::bytesPerKey, 2);
    LogAxis time = axis("ns", points, Measurement::bestNanos, 1.3);
    XYPlot plot = new XYPlot(null, size, time, null);
    String title = points.getFirst().dataset().toString();
    JFreeChart chart = new JFreeChart(title, BOLD.deriveFont(14f), plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    ChartRenderingInfo layout = new ChartRenderingInfo();
    chart.draw(graphics, frame, layout);

    Rectangle2D area = layout.getPlotInfo().getDataArea();
    List<Point> places =
        points.stream()
            .map(
                it ->
                    new Point(
                        (int) size.valueToJava2D(it.bytesPerKey(), area, RectangleEdge.BOTTOM),
                        (int) time.valueToJava2D(it.bestNanos(), area, RectangleEdge.LEFT)))
            .toList();
    PointLabels labels = new PointLabels(graphics, area.getBounds(), places);
    for (int i = 0; i < points.size(); i++) {
      Contender contender = points.get(i).contender();
      Point place = places.get(i);
      graphics.setColor(contender.isMinwep() ? MINWEP : PEER);
      graphics.setFont(contender.isMinwep() ? BOLD : PLAIN);
      graphics.fillOval(place.x - 4, place.y - 4, 8, 8);
      labels.write(name(points.get(i)), place);
    }
  }

  private static String name(Measurement point) {
    Contender contender = point.contender();
    boolean noFlags =
        point.config() == ForkConfig.NO_FLAGS || point.config() == ForkConfig.OTHER_JAVA;
    return (contender.isMinwep() ? contender.toString() : contender.label()) + (noFlags ? "" : "*");
  }

  /** Returns an axis that reaches past the points by a factor, to leave room for their names. */
  private static LogAxis axis(
      String label, List<Measurement> points, ToDoubleFunction<Measurement> value, double margin) {
    DoubleSummaryStatistics values = points.stream().mapToDouble(value).summaryStatistics();
    LogAxis axis = Plot.logAxis(label);
    // Ticks start at the lower bound, so it is a power of two.
    double least = Math.scalb(1.0, Math.getExponent(values.getMin() / 1.2));
    axis.setRange(least, values.getMax() * margin);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setNumberFormatOverride(new DecimalFormat("0.###"));
    return axis;
  }
}
