package io.minwep.builder.internal.merge;

import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.builder.internal.AnyIndex;
import java.io.IOException;
import java.util.Arrays;

/** A merge's place in one input: what is left of an entry, or of several with equal keys. */
final class MergeInput {
  final SortedIndex index;

  /** The input's number, from 1. */
  final int number;

  byte[] start = {};
  byte[] end = {};

  private final AnyIndex keys;
  private long from;
  private long to;
  private byte[] following = {};

  MergeInput(SortedIndex index, int number) {
    this.index = index;
    this.number = number;
    keys = new AnyIndex(index);
    if (index.size() > 0) {
      following = keys.keyAt(0);
    }
    advance();
  }

  boolean hasEnded() {
    return from == index.size();
  }

  void advance() {
    from = to;
    if (!hasEnded()) {
      start = following;
      end = index.hasRanges() ? keys.endAt(from) : start;
      for (to++; to < index.size(); to++) {
        following = keys.keyAt(to);
        if (!Arrays.equals(following, start)) {
          break;
        }
      }
    }
  }

  /** Adds a piece of the entry to a builder, once for each of equal keys. */
  void give(RangeMerger.Output out, byte[] first, byte[] last) throws IOException {
    for (long rank = from; rank < to; rank++) {
      out.add(
          number, first, last, index.valueType() == ValueType.NONE ? null : index.valueAt(rank));
    }
  }
}
