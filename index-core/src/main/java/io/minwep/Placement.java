package io.minwep;

/**
 * Where an open index is kept in memory.
 *
 * <pre>{@code
 * Index index = Index.open(path, IndexOptions.defaults().withPlacement(Placement.REPLICATED));
 * log.info("placement " + index.placement());
 * // placement COPIED: this process has only one NUMA node
 * }</pre>
 *
 * <p>{@link #LOCKED} and the NUMA placements need Java 25, Linux and {@code
 * --enable-native-access}. Where the host refuses one, opening falls back to the placement named
 * below, unless it is {@linkplain IndexOptions#withPlacementRequired required}. A copy that cannot
 * fit is always refused.
 */
public enum Placement {
  /** In the page cache, read as lookups need it and shared between processes. */
  MAPPED,

  /** Mapped, and read into memory while opening. Falls back to {@link #MAPPED}. */
  PRELOADED,

  /** Preloaded, and never evicted. Falls back to {@link #PRELOADED}. */
  LOCKED,

  /**
   * A private, verified copy off the heap, on huge pages where possible. Nothing done to the file
   * afterwards can affect it.
   */
  COPIED,

  /** One copy, spread evenly over the NUMA nodes. Falls back to {@link #COPIED}. */
  INTERLEAVED,

  /** A copy on each NUMA node; a thread reads its own node's. Falls back to {@link #COPIED}. */
  REPLICATED,

  /**
   * Mapped, with a copy of the guide and the top of the tree on each NUMA node. Their size depends
   * on the {@link Profile}, and they serve all of an ordered lookup's reads but the last. Falls
   * back to {@link #MAPPED}.
   */
  TOP_REPLICATED
}
