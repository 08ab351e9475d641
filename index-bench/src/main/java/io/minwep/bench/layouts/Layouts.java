package io.minwep.bench.layouts;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;

/** The layouts that the paper names, and those that a user describes. */
public final class Layouts {
  static final RecursiveLayout MINWEP =
      RecursiveLayout.parse("minwep", "in cut=h/2@6:2 pre-cut=(h-1)/2@5:1 first=2 alternate");

  /** In the order of the paper's figure. */
  public static final List<Layout> NAMED =
      List.of(
          MINWEP,
          RecursiveLayout.parse("minep", "in cut=1 first=2"),
          RecursiveLayout.parse("halfwep", "in cut=h/2 first=2 alternate"),
          RecursiveLayout.parse("in-veba", "in cut=h/2 alternate"),
          RecursiveLayout.parse("pre-veba", "pre cut=h/2 alternate"),
          RecursiveLayout.parse("in-veb", "in cut=h/2"),
          RecursiveLayout.parse("pre-veb", "pre cut=h/2"),
          RecursiveLayout.parse("in-order", "in cut=1"),
          RecursiveLayout.parse("pre-order", "pre cut=1"),
          RecursiveLayout.parse("in-breadth", "in cut=h-1"),
          RecursiveLayout.parse("pre-breadth", "pre cut=h-1"),
          RecursiveLayout.parse("minwla", "in cut=1 first=none"),
          RecursiveLayout.parse("bender", "pre cut=bender"),
          new MinLa(),
          new MinBw());

  private Layouts() {}

  /**
   * Reads a name or a description.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static Layout parse(String text) {
    String words = text.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    for (Layout layout : NAMED) {
      if (layout.name().equals(words)) {
        return layout;
      }
    }
    if (!words.matches("in|pre|.* .*")) {
      throw new IllegalArgumentException(
          "'%s' is not a layout; describe one, as 'in cut=h/3 first=2', or name one of %s"
              .formatted(text, NAMED.stream().map(Layout::name).collect(joining(", "))));
    }
    return RecursiveLayout.parse(words, words);
  }
}
