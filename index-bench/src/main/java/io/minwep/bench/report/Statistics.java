package io.minwep.bench.report;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Summaries of repeated measurements. */
public final class Statistics {
  private Statistics() {}

  /** Returns the median. */
  public static double median(double[] values) {
    return StatUtils.percentile(values, 50);
  }

  /** Returns the median of the rounds' ratios, which is robust to slow periods of the machine. */
  public static double medianRatio(double[] over, double[] under) {
    return median(IntStream.range(0, over.length).mapToDouble(i -> over[i] / under[i]).toArray());
  }

  /** Returns the geometric mean, or NaN if there are no values. */
  static double geometricMean(double[] values) {
    return StatUtils.geometricMean(values);
  }
}
