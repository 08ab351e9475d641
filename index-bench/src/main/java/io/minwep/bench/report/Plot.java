package io.minwep.bench.report;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws time against size for the first distribution measured, a panel for each way of calling. */
public final class Plot {
  private static final int[] COLOURS = {
    0xd62728, 0x1f77b4, 0x9ecae1, 0xff9896, 0x8c564b, 0x2ca02c, 0x9467bd, 0xe377c2, 0xff7f0e,
    0xbcbd22, 0x17becf, 0xc49c94, 0x000000, 0x999999, 0x98df8a, 0x393b79
  };

  private Plot() {}

  /** Writes a PNG file. */
  public static void draw(Results results, Path file) throws IOException {
    Keys first = results.datasets().getFirst();
    List<Keys> sizes =
        results.datasets().stream()
            .filter(keys -> keys.name().equals(first.name()) && keys.bits() == first.bits())
            .toList();
    LogAxis time = logAxis("ns for a lookup");
    time.setTickUnit(new NumberTickUnit(1));
    CombinedRangeXYPlot panels = new CombinedRangeXYPlot(time);
    for (Calls calls : List.of(Calls.INDEPENDENT, Calls.DEPENDENT, Calls.BATCHES)) {
      panels.add(panel(results, sizes, calls));
    }
    JFreeChart chart = new JFreeChart(first.name() + " keys of " + first.bits() + " bits", panels);
    chart.setBackgroundPaint(Color.WHITE);
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 1200, 640);
  }

  static LogAxis logAxis(String label) {
    LogAxis axis = new LogAxis(label);
    axis.setBase(2);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    axis.setNumberFormatOverride(new DecimalFormat("0.#"));
    return axis;
  }

  /** Gives a line the look of its number. The first is minwep's, and stands out. */
  static void style(XYLineAndShapeRenderer style, int series, int number) {
    style.setSeriesPaint(series, new Color(COLOURS[number % COLOURS.length]));
    style.setSeriesStroke(series, new BasicStroke(number == 0 ? 4 : 1.5f));
    style.setSeriesShape(series, new Ellipse2D.Double(-3, -3, 6, 6));
  }

  private static XYPlot panel(Results results, List<Keys> sizes, Calls calls) {
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer style = new XYLineAndShapeRenderer();
    style.setDefaultSeriesVisibleInLegend(calls == Calls.INDEPENDENT);
    for (Contender contender : Contender.values()) {
      XYSeries line = new XYSeries(contender.label());
      for (Keys keys : sizes) {
        double nanos = results.nanos(keys, Results.home(contender), contender, calls);
        if (!Double.isNaN(nanos)) {
          line.add(Math.log((double) keys.size()) / Math.log(2), nanos);
        }
      }
      style(style, lines.getSeriesCount(), lines.getSeriesCount());
      lines.addSeries(line);
    }
    NumberAxis size = new NumberAxis(calls.label() + ": log2 of the number of keys");
    size.setAutoRangeIncludesZero(false);
    size.setTickUnit(new NumberTickUnit(4));
    return new XYPlot(lines, size, null, style);
  }
}
