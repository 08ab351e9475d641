package io.minwep.bench.layouts;

import java.util.Optional;

/**
 * An order for the nodes of a complete binary tree. Nodes are numbered breadth-first from 1, so the
 * children of {@code i} are {@code 2i} and {@code 2i + 1}. Keys and positions also count from 1.
 */
public interface Layout {
  /** The greatest height whose nodes an array can hold. */
  int MAX_HEIGHT = 30;

  /** Finds one node's position by arithmetic. */
  interface Translation {
    /** Returns the position of a node in a tree of this height. */
    int position(int height, int node);
  }

  /** Returns the number of nodes in a tree. */
  static int size(int height) {
    return (1 << height) - 1;
  }

  /** Returns the number of edges above a node. */
  static int depth(int node) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node);
  }

  /** Returns a node's in-order rank, from 1. */
  static int key(int height, int node) {
    return (2 * node + 1) << (height - 1 - depth(node)) & size(height);
  }

  /** Returns its name or description, which {@link Layouts#parse} reads. */
  String name();

  /** Returns the position of each node, at the node's number. */
  int[] positions(int height);

  /** Returns the fastest translation that the layout has, if it has any. */
  default Optional<Translation> translation() {
    return Optional.empty();
  }
}
