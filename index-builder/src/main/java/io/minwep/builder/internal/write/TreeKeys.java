package io.minwep.builder.internal.write;

import io.minwep.builder.internal.spool.KeyConsumer;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.TreeShape;
import java.io.IOException;

/**
 * The stored keys of a finished tree, from which its guide and hash table are built.
 *
 * @param encoding their type
 * @param count how many there are
 * @param least the least
 * @param greatest the greatest
 * @param source reads them all again, which is slow for a large tree
 */
record TreeKeys(KeyEncoding encoding, long count, long least, long greatest, Source source) {
  /** From this many keys, the header and the tree's padding count against a guide's budget. */
  private static final long STRICT_BUDGET_KEYS = 1_000_000;

  /** Passes every key, in order. */
  interface Source {
    void replay(KeyConsumer receiver) throws IOException;
  }

  /** Returns how many bytes a guide may take: the bare keys over a divisor, but at least a page. */
  long budget(int divisor) {
    long bare = count * encoding.bytes();
    long tree = TreeShape.holding(count).storedSlots(count) * encoding.bytes();
    long spent = count < STRICT_BUDGET_KEYS ? 0 : Header.PAGE + Header.alignToPage(tree) - bare;
    return Math.max(bare / divisor - spent, Header.PAGE);
  }
}
