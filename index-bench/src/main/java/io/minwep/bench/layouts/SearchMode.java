package io.minwep.bench.layouts;

/** How a search gets from a node to its child. */
public enum SearchMode {
  /** Each node holds the addresses of its children. */
  POINTERS("with pointers"),
  /** The tree is bare keys, and each node's position is computed. */
  IMPLICIT("without pointers"),
  /** The same, but a key is inferred from its node, so that no memory is read. */
  COMPUTATION("computation alone");

  private final String label;

  SearchMode(String label) {
    this.label = label;
  }

  /** Returns what tables call it. */
  public String label() {
    return label;
  }
}
