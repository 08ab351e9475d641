package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a search knows about one file. A plan consists of records, because the JIT treats
 * the fields of a constant record as constants; see {@link Specializer}.
 *
 * @param tree the tree section
 * @param guide what finds a key's leaf
 * @param leaves what reads it
 * @param table the hash table, if one answers {@code contains}
 * @param fallback the plan that resolves hints, if the guide does not cover every key
 * @param encoding the type of the keys
 * @param least the least key, not in its stored form
 * @param greatest the greatest, likewise
 */
public record Plan(
    Tree tree,
    Guide guide,
    KeyLayout leaves,
    @Nullable HashTable table,
    @Nullable Plan fallback,
    KeyEncoding encoding,
    long least,
    long greatest) {
  /** Returns the fastest plan that a file's sections allow. Its tree must have a whole block. */
  public static Plan of(Region file, Header header) {
    Tree tree = Tree.of(file, header);
    DescentGuide descent = DescentGuide.of(tree, header);
    Plan bare = of(file, header, descent, new TreeBlocks(tree), null);
    Section section = header.guide().orElse(header.tree());
    Region bytes = section.in(file);
    return switch (section.kind()) {
      case Section.WINDOW ->
          of(
              file,
              header,
              WindowGuide.of(bytes, section.parameter(), tree, header),
              bare.leaves,
              null);
      case Section.SPLINE ->
          of(file, header, SplineGuide.of(bytes, section.parameter(), descent), bare.leaves, null);
      case Section.SKETCH -> {
        TreeGroups groups = new TreeGroups(tree);
        yield of(file, header, SketchGuide.of(bytes, section.parameter(), groups), groups, null);
      }
      case Section.BITMAP -> {
        Bitmap bitmap = Bitmap.of(bytes);
        yield of(file, header, bitmap, bitmap, bare);
      }
      default -> bare;
    };
  }

  private static Plan of(
      Region file, Header header, Guide guide, KeyLayout leaves, @Nullable Plan fallback) {
    KeyEncoding encoding = header.encoding();
    // This also loads the class, without which C2 would not inline table().
    HashTable table = HashTable.of(file, header);
    return new Plan(
        Tree.of(file, header),
        guide,
        leaves,
        !encoding.isBytes() && leaves instanceof TreeBlocks ? table : null,
        fallback,
        encoding,
        encoding.decode(header.least()),
        encoding.decode(header.greatest()));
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
    return encoding.compare(key, least) < 0;
  }

  boolean isAboveAll(long key) {
    return encoding.compare(key, greatest) > 0;
  }
}
