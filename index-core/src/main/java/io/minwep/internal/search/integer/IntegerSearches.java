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
    IntegerSearch ordered = ordered(file, header, tree);
    Section ends = header.section(Section.ENDS).orElse(null);
    if (ends != null) {
      return new RangeSearch(
          ordered, tree, NumberColumn.at(ends.in(file), header.keys()), header.encoding());
    }
    Section hash = header.section(Section.HASH).orElse(null);
    return hash == null
        ? ordered
        : new AdaptiveSearch(tree, new HashPlan(tree, HashTable.of(file, hash), ordered));
  }

  /** Returns the search of the tree alone, which for byte keys holds their heads. */
  public static IntegerSearch ofTree(Region file, Header header) {
    return ordered(file, header, Tree.of(file, header));
  }

  /** Returns the file's spline or window, or else the guide that descends the tree. */
  public static Guide blockGuide(Region file, Header header) {
    DescentGuide descent = DescentGuide.of(Tree.of(file, header), header);
    Section guide = header.guide().orElse(null);
    if (guide != null && guide.kind() == Section.SPLINE) {
      return SplineGuide.of(guide.in(file), guide.parameter(), descent);
    }
    if (guide != null && guide.kind() == Section.WINDOW) {
      return WindowGuide.of(guide.in(file), guide.parameter(), header);
    }
    return descent;
  }

  private static IntegerSearch ordered(Region file, Header header, Tree tree) {
    if (header.shape().height() < TreeShape.BLOCK_BITS) {
      return new LinearSearch(tree, header.encoding());
    }
    DescentGuide descent = DescentGuide.of(tree, header);
    IntegerSearch unguided = new AdaptiveSearch(tree, BlockPlan.of(tree, descent, header));
    Section guide = header.guide().orElse(null);
    if (guide == null) {
      return unguided;
    }
    return new AdaptiveSearch(
        tree,
        switch (guide.kind()) {
          case Section.SPLINE, Section.WINDOW ->
              BlockPlan.of(tree, blockGuide(file, header), header);
          case Section.BITMAP -> BitmapPlan.of(tree, guide.in(file), unguided);
          default -> SketchPlan.of(file, header, tree, guide, unguided);
        });
  }
}
