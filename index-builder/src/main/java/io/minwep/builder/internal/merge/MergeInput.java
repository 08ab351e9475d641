package io.minwep.builder.internal.merge;

import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.builder.internal.AnyCursor;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One input of a merge. It holds the unmerged part of the current entry and its duplicates. */
final class MergeInput {
  final SortedIndex index;

  /** The input's number, from 1. */
  final int number;

  byte[] start = {};
  byte[] end = {};

  /** On the key of rank {@link #to}, if there is one. */
  private final AnyCursor keys;

  private long from;
  private long to;
  private byte @Nullable [] nextKey;

  MergeInput(SortedIndex index, int number) {
    this.index = index;
    this.number = number;
    keys = new AnyCursor(index);
    nextKey = readKey();
    advance();
  }

  boolean hasEnded() {
    return from == index.size();
  }

  void advance() {
    from = to;
    if (nextKey != null) {
      start = nextKey;
      end = index.hasRanges() ? keys.end() : start;
      do {
        to++;
        nextKey = readKey();
      } while (Arrays.equals(nextKey, start));
    }
  }

  /** Emits a piece of the current entry, once for each duplicate. */
  void emit(RangeMerger.Output out, byte[] first, byte[] last) throws IOException {
    for (long rank = from; rank < to; rank++) {
      out.add(
          number, first, last, index.valueType() == ValueType.NONE ? null : index.valueAt(rank));
    }
  }

  private byte @Nullable [] readKey() {
    return keys.cursor().next() ? keys.key() : null;
  }
}
