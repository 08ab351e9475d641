package io.minwep.builder.internal.merge;

import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.builder.internal.AnyIndex;
import java.io.IOException;
import java.util.Arrays;

/** A cursor over one input. It holds the unmerged part of the current entry and its duplicates. */
final class MergeInput {
  final SortedIndex index;

  /** The input's number, from 1. */
  final int number;

  byte[] start = {};
  byte[] end = {};

  private final AnyIndex keys;
  private long from;
  private long to;
  private byte[] nextKey = {};

  MergeInput(SortedIndex index, int number) {
    this.index = index;
    this.number = number;
    keys = new AnyIndex(index);
    if (index.size() > 0) {
      nextKey = keys.keyAt(0);
    }
    advance();
  }

  boolean hasEnded() {
    return from == index.size();
  }

  void advance() {
    from = to;
    if (!hasEnded()) {
      start = nextKey;
      end = index.hasRanges() ? keys.endAt(from) : start;
      for (to++; to < index.size(); to++) {
        nextKey = keys.keyAt(to);
        if (!Arrays.equals(nextKey, start)) {
          break;
        }
      }
    }
  }

  /** Emits a piece of the current entry, once for each duplicate. */
  void emit(RangeMerger.Output out, byte[] first, byte[] last) throws IOException {
    for (long rank = from; rank < to; rank++) {
      out.add(
          number, first, last, index.valueType() == ValueType.NONE ? null : index.valueAt(rank));
    }
  }
}
