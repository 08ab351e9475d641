package io.minwep.builder;

/**
 * What a builder does with ranges that overlap. The index always holds disjoint ranges, so a lookup
 * costs the same under every rule.
 *
 * <pre>{@code
 * BuildOptions options = BuildOptions.defaults().withKeyType(KeyType.IPV4)
 *     .withValueType(ValueType.TEXT).withRanges(true).withOverlaps(Overlaps.NARROWEST);
 * try (IndexBuilder builder = IndexBuilder.create(path, options)) {
 *   builder.addNetwork("10.0.0.0/8", Value.of("company"));
 *   builder.addNetwork("10.1.0.0/16", Value.of("lab")); // cuts the first in two
 *   builder.finish();
 * }
 * }</pre>
 *
 * <p>Identical ranges are {@link Duplicates}, and that rule is applied first. Where it is {@link
 * Duplicates#COLLAPSE}, {@link #FIRST} and {@link #LAST} also choose between identical ranges.
 */
public enum Overlaps {
  /** Refuse an overlap with a {@link RejectedKeyException}. */
  FAIL,

  /**
   * Store the union of overlapping ranges that have equal values or none, and refuse any others.
   */
  JOIN,

  /**
   * Give each key the value of the smallest range that holds it: for networks, the longest prefix.
   * Of two of the same size the one added first wins, or the last under {@link Duplicates#LAST}.
   */
  NARROWEST,

  /** Give each key the value of the first range added that holds it. */
  FIRST,

  /** Give each key the value of the last range added that holds it. */
  LAST
}
