package io.minwep.internal.search.integer;

import io.minwep.internal.column.NumberColumn;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Region;

/** Assembles the fastest search that a file's sections allow. */
public final class IntegerSearches {
  private IntegerSearches() {}

  /** Returns the search of an index of integer keys. */
  public static IntegerSearch of(Region file, Header header) {
    Tree tree = Tree.of(file, header);
    Plan ordered = ordered(file, header, tree);
    Section ends = header.section(Section.ENDS).orElse(null);
    if (ends != null) {
      NumberColumn spans = NumberColumn.at(ends.in(file), header.keys());
      return new RangeSearch(new AdaptiveSearch(tree, ordered), tree, spans, header.encoding());
    }
    Section hash = header.section(Section.HASH).orElse(null);
    return new AdaptiveSearch(
        tree, hash == null ? ordered : new HashPlan(tree, HashTable.of(file, hash), ordered));
  }

  /** Returns the search of the tree alone, which for byte keys holds their heads. */
  public static IntegerSearch ofTree(Region file, Header header) {
    Tree tree = Tree.of(file, header);
    return new AdaptiveSearch(tree, ordered(file, header, tree));
  }

  /** Returns the file's spline or window, or else the guide that descends the tree. */
  public static Guide blockGuide(Region file, Header header) {
    return blockGuide(file, header, Tree.of(file, header));
  }

  private static Guide blockGuide(Region file, Header header, Tree tree) {
    Section guide = header.guide().orElse(null);
    if (guide != null && guide.kind() == Section.WINDOW) {
      return WindowGuide.of(guide.in(file), guide.parameter(), header);
    }
    DescentGuide descent = DescentGuide.of(tree, header);
    return guide != null && guide.kind() == Section.SPLINE
        ? SplineGuide.of(guide.in(file), guide.parameter(), descent)
        : descent;
  }

  private static Plan ordered(Region file, Header header, Tree tree) {
    if (header.shape().height() < TreeShape.BLOCK_BITS) {
      return specialized -> new LinearSearch(tree, header.encoding());
    }
    Plan blocks = BlockPlan.of(tree, blockGuide(file, header, tree), header);
    Section guide = header.guide().orElse(null);
    if (guide != null && guide.kind() == Section.BITMAP) {
      return BitmapPlan.of(tree, guide.in(file), new AdaptiveSearch(tree, blocks));
    }
    if (guide != null && guide.kind() == Section.SKETCH) {
      return SketchPlan.of(file, header, tree, guide, new AdaptiveSearch(tree, blocks));
    }
    return blocks;
  }
}
