package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.PageDecoder;
import io.minwep.internal.format.Section;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Region;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a search knows about one file. A plan consists of records, because the JIT treats
 * the fields of a constant record as constants; see {@link Specializer}.
 *
 * @param keys what reads a key by its rank
 * @param guide what finds a key's leaf
 * @param leaves what reads it
 * @param dense what reads the pages whose locations are negative, if the leaves are pages. One
 *     layout for both would compile to so much code that C2 would refuse to inline it.
 * @param table the hash table, if one answers {@code contains}
 * @param fallback the plan that resolves hints, if the guide does not cover every key
 * @param encoding the type of the keys
 * @param bias what is added to a key to give its stored form
 * @param size the number of keys
 * @param least the least stored key
 * @param greatest the greatest
 * @param isLarge whether the leaves outgrow a core's cache, so that prefetching pays
 */
public record Plan(
    KeyColumn keys,
    Guide guide,
    KeyLayout leaves,
    @Nullable DensePages dense,
    @Nullable IntegerTable table,
    @Nullable Plan fallback,
    KeyEncoding encoding,
    long bias,
    long size,
    long least,
    long greatest,
    boolean isLarge) {
  @SuppressWarnings("UnusedVariable") // Loads the type of dense(), or C2 would not inline that.
  private static final Class<?> DENSE = DensePages.class;

  /** Returns the fastest plan that a file's sections allow. It must not be {@link #isTiny}. */
  public static Plan of(Region file, Header header) {
    Tree tree = Tree.of(file, header);
    // This also loads the class, without which C2 would not inline table().
    IntegerTable table = IntegerTable.of(file, header);
    if (header.isPacked()) {
      return ofPages(file, header, tree);
    }
    DescentGuide descent = DescentGuide.of(tree, header);
    TreeBlocks blocks = new TreeBlocks(tree);
    KeyEncoding encoding = header.encoding();
    Plan bare =
        new Plan(
            tree,
            descent,
            blocks,
            null,
            table,
            null,
            encoding,
            tree.bias(),
            header.treeKeys(),
            header.least(),
            header.greatest(),
            tree.isLarge());
    Section section = header.guide().orElse(header.tree());
    Region bytes = section.in(file);
    int parameter = section.parameter();
    return switch (section.kind()) {
      case Section.WINDOW ->
          bare.with(WindowGuide.of(bytes, parameter, tree, header), blocks, null);
      case Section.SPLINE -> bare.with(SplineGuide.of(bytes, parameter, descent), blocks, null);
      case Section.SKETCH -> {
        TreeGroups groups = new TreeGroups(tree);
        yield bare.with(SketchGuide.of(bytes, parameter, groups), groups, null);
      }
      case Section.BITMAP -> {
        Bitmap bitmap = Bitmap.of(bytes);
        yield bare.with(bitmap, bitmap, bare);
      }
      default -> bare;
    };
  }

  /** Tells whether a file has too few keys for a leaf, and so has no plan. */
  static boolean isTiny(Header header) {
    return header.shape().height() < (header.isPacked() ? 1 : TreeShape.BLOCK_BITS);
  }

  private static Plan ofPages(Region file, Header header, Tree tree) {
    PageGuide guide = PageGuide.of(header.guide().orElseThrow().in(file), tree, header);
    Region bytes = header.section(Section.PAGES).orElseThrow().in(file);
    Pages pages =
        new Pages(guide.table(), new PageDecoder(bytes), bytes.length(), header.greatest());
    return new Plan(
        PageColumn.of(pages, header),
        guide,
        pages,
        new DensePages(pages.table(), pages.decoder()),
        null,
        null,
        header.encoding(),
        tree.bias(),
        header.integers(),
        header.least(),
        header.greatest(),
        bytes.length() > Tree.CACHE_BYTES);
  }

  private Plan with(Guide faster, KeyLayout itsLeaves, @Nullable Plan itsFallback) {
    return new Plan(
        keys,
        faster,
        itsLeaves,
        dense,
        table,
        itsFallback,
        encoding,
        bias,
        size,
        least,
        greatest,
        isLarge);
  }

  /** Tells whether a lookup is so short that a batch is fastest as a plain loop. */
  boolean isOneRead() {
    return leaves instanceof Bitmap;
  }

  /** Names the methods that compare no vectors, and so are best inlined into their callers. */
  Set<String> shortLookups() {
    if (isOneRead()) {
      return Set.of("contains", "find", "rank");
    }
    return table != null ? Set.of("contains", "findCells", "readCells") : Set.of();
  }

  /** Returns the plan whose guide resolves this one's hints. */
  Plan slowPath() {
    return fallback != null ? fallback : this;
  }

  boolean isBelowAll(long key) {
    return encoding.compare(key, least - bias) < 0;
  }

  boolean isAboveAll(long key) {
    return encoding.compare(key, greatest - bias) > 0;
  }
}
