package io.minwep;

/**
 * Where an open index lies in memory.
 *
 * <pre>{@code
 * Index index = Index.open(path, IndexOptions.defaults().withPlacement(Placement.REPLICATED));
 * log.info("placement " + index.placement());
 * // placement COPIED: this process has only one NUMA node
 * }</pre>
 *
 * <p>{@link #LOCKED} and the NUMA placements need Linux and {@code --enable-native-access}. Where
 * the host refuses one, opening falls back as each says, unless it is {@linkplain
 * IndexOptions#withPlacementRequired required}. A copy that cannot fit is always refused.
 */
public enum Placement {
  /** In the page cache, read as lookups need it and shared between processes. */
  MAPPED,

  /** As {@link #MAPPED}, which it falls back to, and read in while opening. */
  PRELOADED,

  /** As {@link #PRELOADED}, which it falls back to, and never evicted. */
  LOCKED,

  /**
   * A private, verified copy off the heap, on huge pages where possible. Nothing done to the file
   * afterwards can affect it.
   */
  COPIED,

  /** As {@link #COPIED}, which it falls back to, and spread evenly over the NUMA nodes. */
  INTERLEAVED,

  /** As {@link #COPIED}, which it falls back to, once on each node: a thread reads its node's. */
  REPLICATED,

  /**
   * As {@link #MAPPED}, which it falls back to, with a copy on each node of the top of the tree and
   * the search aid. That is about 1% of the file, and takes all of a lookup's reads but the last.
   */
  TOP_REPLICATED
}
