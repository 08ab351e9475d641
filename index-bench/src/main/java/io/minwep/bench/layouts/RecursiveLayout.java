package io.minwep.bench.layouts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A Recursive Layout: a subtree is cut, its top gets the same arrangement as the subtree, and its
 * bottom subtrees follow the rules here. Swapping the children of a node changes no edge length;
 * the choice here keeps the bottom subtrees in key order.
 *
 * @param name what tables call it
 * @param outerInOrder whether the whole tree is in-order, or else pre-order
 * @param inCut the cut of an in-order subtree
 * @param preCut the cut of a pre-order subtree
 * @param firstInOrder the first in-order bottom subtree, counting outwards from 1
 * @param alternates whether the nearest bottom subtrees belong to the top's outermost leaves
 */
record RecursiveLayout(
    String name, boolean outerInOrder, Cut inCut, Cut preCut, int firstInOrder, boolean alternates)
    implements Layout, Layout.Translation {
  /** The {@link #firstInOrder} of a layout whose bottom subtrees are all pre-order. */
  static final int NONE = Integer.MAX_VALUE;

  /** Reads a description, as {@code in cut=h/2 first=2 alternate}. */
  static RecursiveLayout parse(String name, String description) {
    List<String> words = List.of(description.split(" ", -1));
    if (!List.of("in", "pre").contains(words.getFirst())) {
      throw new IllegalArgumentException("a description starts with 'in' or 'pre'");
    }
    Map<String, String> given = new HashMap<>();
    for (String word : words.subList(1, words.size())) {
      if (!word.matches("(pre-)?cut=.+|first=(none|[1-9]\\d{0,8})|alternate")
          || given.put(word.replaceFirst("=.*", ""), word.replaceFirst(".*?=", "")) != null) {
        throw new IllegalArgumentException(
            "'%s' is unknown or repeated; use cut=RULE, pre-cut=RULE, first=NUMBER|none, alternate"
                .formatted(word));
      }
    }
    boolean inOrder = words.getFirst().equals("in");
    String cut = given.getOrDefault("cut", "h/2");
    String first = given.getOrDefault("first", inOrder ? "1" : "none");
    return new RecursiveLayout(
        name,
        inOrder,
        Cut.parse(cut),
        Cut.parse(given.getOrDefault("pre-cut", cut)),
        first.equals("none") ? NONE : Integer.parseInt(first),
        given.containsKey("alternate"));
  }

  Cut cut(boolean inOrder) {
    return inOrder ? inCut : preCut;
  }

  RecursiveLayout withCut(boolean inOrder, int height, int top) {
    Cut cut = cut(inOrder).with(height, top);
    return new RecursiveLayout(
        name,
        outerInOrder,
        inOrder ? cut : inCut,
        inOrder ? preCut : cut,
        firstInOrder,
        alternates);
  }

  /** Tells how a bottom subtree is arranged. */
  boolean isInOrder(Split split, int number) {
    return split.distance(number) >= firstInOrder;
  }

  /** Applies alternation, if any, to a key of the top subtree. It is its own inverse. */
  int inTop(Split split, int key) {
    return alternates ? split.alternate(key) : key;
  }

  /** Each round narrows to the part that holds the node, and numbers that part's keys from 1. */
  @Override
  public int position(int height, int node) {
    int key = Layout.key(height, node);
    int origin = 0;
    int direction = 1;
    boolean inOrder = outerInOrder;
    for (int levels = height; levels > 1; ) {
      int top = cut(inOrder).top(levels);
      Split split = new Split(inOrder, top, levels - top);
      int number = key >>> split.bottom();
      key &= Layout.size(split.bottom());
      if (key == 0) {
        origin += direction * split.topOffset();
        key = inTop(split, number);
        levels = top;
      } else {
        origin += direction * split.origin(number);
        direction *= split.direction(number);
        key = split.direction(number) * key & Layout.size(split.bottom());
        inOrder = isInOrder(split, number);
        levels = split.bottom();
      }
    }
    return origin + direction;
  }

  @Override
  public int[] positions(int height) {
    int[] positions = new int[1 << height];
    Arrays.parallelSetAll(positions, node -> node == 0 ? 0 : position(height, node));
    return positions;
  }

  @Override
  public Optional<Translation> translation() {
    return Optional.of(FastTranslations.of(name).orElse(this));
  }
}
