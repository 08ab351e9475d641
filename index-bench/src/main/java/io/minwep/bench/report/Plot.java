package io.minwep.bench.report;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
    0xfdae6b, 0xe6550d, 0xd62728, 0x7f0000, 0x1f77b4, 0x9ecae1, 0xff9896, 0x8c564b, 0x2ca02c,
    0x9467bd, 0xe377c2, 0xff7f0e, 0xbcbd22, 0x17becf, 0xc49c94, 0x000000, 0x999999, 0x98df8a,
    0x393b79, 0x637939
  };

  private Plot() {}

  /** Writes a PNG file, of the first kind of fork that was measured. */
  public static void draw(Results results, Path file) throws IOException {
    Measurement first = results.measurements().getFirst();
    Keys keys = first.dataset();
    LogAxis time = logAxis("ns per lookup");
    time.setTickUnit(new NumberTickUnit(1));
    CombinedRangeXYPlot panels = new CombinedRangeXYPlot(time);
    Set<Contender> inLegend = EnumSet.noneOf(Contender.class);
    for (Calls calls : List.of(Calls.INDEPENDENT, Calls.DEPENDENT, Calls.BATCHES)) {
      Results group = results.select(first.config(), calls);
      if (!group.measurements().isEmpty()) {
        panels.add(panel(group, keys, calls, inLegend));
      }
    }
    JFreeChart chart = new JFreeChart(keys.name() + " keys of " + keys.bits() + " bits", panels);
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

  /** Gives a line the colour with this number, and a thick stroke if it is minwep. */
  static void style(XYLineAndShapeRenderer style, int series, int number, boolean minwep) {
    style.setSeriesPaint(series, new Color(COLOURS[number % COLOURS.length]));
    style.setSeriesStroke(series, new BasicStroke(minwep ? 4 : 1.5f));
    style.setSeriesShape(series, new Ellipse2D.Double(-3, -3, 6, 6));
  }

  @SuppressWarnings("EnumOrdinal") // only picks a colour
  private static XYPlot panel(Results group, Keys like, Calls calls, Set<Contender> inLegend) {
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer style = new XYLineAndShapeRenderer();
    for (Contender contender : group.contenders()) {
      XYSeries line = new XYSeries(contender.label());
      for (Keys keys : group.datasets()) {
        double nanos = group.nanos(keys, contender);
        if (keys.name().equals(like.name()) && keys.bits() == like.bits() && !Double.isNaN(nanos)) {
          line.add(Math.log((double) keys.size()) / Math.log(2), nanos);
        }
      }
      int series = lines.getSeriesCount();
      style(style, series, contender.ordinal(), contender.isMinwep());
      style.setSeriesVisibleInLegend(series, inLegend.add(contender));
      lines.addSeries(line);
    }
    NumberAxis size = new NumberAxis(calls.label() + ": log2 of the number of keys");
    size.setAutoRangeIncludesZero(false);
    size.setTickUnit(new NumberTickUnit(4));
    return new XYPlot(lines, size, null, style);
  }
}
