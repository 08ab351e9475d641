package io.minwep.bench.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A picture of several plots, three to a row, in which each name has one line style. */
public final class Panels {
  private static final int COLUMNS = 3;
  private static final int WIDTH = 440;
  private static final int HEIGHT = 380;
  private static final int LEGEND = 48;

  private final Path file;
  private final Map<String, Panel> panels = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();

  /** One of the plots. */
  public final class Panel {
    private final XYSeriesCollection lines = new XYSeriesCollection();
    private final XYLineAndShapeRenderer style = new XYLineAndShapeRenderer();
    private final XYPlot plot;

    private Panel(ValueAxis y, String xLabel) {
      NumberAxis x = new NumberAxis(xLabel);
      x.setAutoRangeIncludesZero(false);
      x.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
      plot = new XYPlot(lines, x, y, style);
    }

    /** Adds a point to a line. */
    public void add(String name, double x, double y) {
      if (!names.contains(name)) {
        names.add(name);
      }
      if (lines.getSeriesIndex(name) < 0) {
        Plot.style(style, lines.getSeriesCount(), names.indexOf(name), names.indexOf(name) == 0);
        lines.addSeries(new XYSeries(name));
      }
      lines.getSeries(name).add(x, y);
    }
  }

  /** Starts a picture, and makes the folder for its file. */
  public Panels(Path file) throws IOException {
    this.file = file;
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
  }

  /** Returns the plot of a quantity, creating it on first use. */
  public Panel linear(String quantity, String xLabel) {
    return panels.computeIfAbsent(quantity, name -> new Panel(new NumberAxis(quantity), xLabel));
  }

  /** Like {@link #linear}, with a logarithmic y axis. */
  public Panel logarithmic(String quantity, String xLabel) {
    return panels.computeIfAbsent(quantity, name -> new Panel(Plot.logAxis(quantity), xLabel));
  }

  /** Writes the PNG file, with one legend for all plots. */
  public void write() throws IOException {
    int bottom = Math.ceilDiv(panels.size(), COLUMNS) * HEIGHT;
    BufferedImage image =
        new BufferedImage(COLUMNS * WIDTH, bottom + LEGEND, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    int index = 0;
    for (Panel panel : panels.values()) {
      JFreeChart chart = new JFreeChart(null, null, panel.plot, false);
      chart.setBackgroundPaint(Color.WHITE);
      chart.draw(
          graphics,
          new Rectangle(index % COLUMNS * WIDTH, index / COLUMNS * HEIGHT, WIDTH, HEIGHT));
      index++;
    }
    LegendTitle legend = new LegendTitle(this::legendItems);
    Rectangle strip = new Rectangle(20, bottom + 4, image.getWidth() - 40, LEGEND - 4);
    legend.arrange(
        graphics, new RectangleConstraint(strip.width, strip.height).toUnconstrainedHeight());
    legend.draw(graphics, strip);
    Files.write(file, ChartUtils.encodeAsPNG(image));
  }

  private LegendItemCollection legendItems() {
    Map<String, LegendItem> byName = new LinkedHashMap<>();
    for (Panel panel : panels.values()) {
      LegendItemCollection own = panel.plot.getLegendItems();
      for (int i = 0; i < own.getItemCount(); i++) {
        byName.putIfAbsent(own.get(i).getLabel(), own.get(i));
      }
    }
    LegendItemCollection all = new LegendItemCollection();
    byName.values().forEach(all::add);
    return all;
  }
}
