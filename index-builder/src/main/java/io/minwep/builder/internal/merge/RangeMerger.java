package io.minwep.builder.internal.merge;

import static java.util.Arrays.compareUnsigned;

import io.minwep.KeyType;
import io.minwep.SortedIndex;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.internal.spool.KeyMath;
import io.minwep.internal.Texts;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Merges several indexes one <i>piece</i> at a time. A piece is a maximal range of keys that are
 * all covered by the same entries. A single key is a range that ends where it starts.
 *
 * <pre>
 *   first    [-----------]        []
 *   second         [----------]   []
 *   pieces   [----][-----][---]   []
 * </pre>
 */
public final class RangeMerger {
  /** The set operation to apply. */
  public enum Operation {
    UNION,
    INTERSECT,
    SUBTRACT
  }

  /** Receives inclusive ranges, in ascending order. */
  public interface Pieces {
    /** Receives the next. */
    void add(byte[] first, byte[] last) throws IOException;
  }

  /** Receives entries. */
  public interface Output {
    /** Receives an inclusive range, and the number of the input that it came from, from 1. */
    void add(int input, byte[] first, byte[] last, @Nullable Value value) throws IOException;
  }

  private final Operation operation;
  private final KeyEncoding encoding;
  private final List<MergeInput> inputs = new ArrayList<>();

  /** The inputs whose values are written. The others only filter keys. */
  private final List<MergeInput> valueSources;

  /** The inputs that are not exhausted. */
  private final List<MergeInput> remaining;

  /** The inputs that cover the current piece. */
  private final List<MergeInput> holders = new ArrayList<>();

  /** Prepares a merge of at least one index, and checks that their types match. */
  public RangeMerger(Operation operation, List<SortedIndex> indexes) {
    this.operation = operation;
    encoding = KeyEncoding.of(indexes.get(0).keyType());
    indexes.forEach(index -> inputs.add(new MergeInput(index, inputs.size() + 1)));
    remaining = new ArrayList<>(inputs);
    List<MergeInput> valued =
        inputs.stream().filter(input -> input.index.valueType() != ValueType.NONE).toList();
    if (operation == Operation.UNION) {
      valueSources = inputs;
    } else {
      valueSources =
          operation == Operation.SUBTRACT || valued.isEmpty() ? inputs.subList(0, 1) : valued;
    }
    checkTypes();
  }

  /** Returns the key type of the result. */
  public KeyType keyType() {
    return encoding.type();
  }

  /** Returns the value type of the result. */
  public ValueType valueType() {
    return valueSources.get(0).index.valueType();
  }

  /** Returns whether the result can contain ranges. */
  public boolean hasRanges() {
    return operation == Operation.INTERSECT
        ? inputs.stream().allMatch(input -> input.index.hasRanges())
        : valueSources.stream().anyMatch(source -> source.index.hasRanges());
  }

  /**
   * Returns the metadata that the result inherits. A name on which the inputs disagree is left out,
   * as neither value would be true of the result.
   */
  public Map<String, String> metadata() {
    Map<String, String> agreed = new TreeMap<>();
    Set<String> disputed = new HashSet<>();
    for (MergeInput input : operation == Operation.SUBTRACT ? inputs.subList(0, 1) : inputs) {
      for (Map.Entry<String, String> entry : input.index.metadata().entrySet()) {
        String other = agreed.put(entry.getKey(), entry.getValue());
        if (other != null && !other.equals(entry.getValue())) {
          disputed.add(entry.getKey());
        }
      }
    }
    agreed.keySet().removeAll(disputed);
    return agreed;
  }

  /** Tells whether a range whose value is written could overlap an entry of another input. */
  public boolean mayOverlap() {
    return valueSources.size() > 1
        && valueSources.stream().anyMatch(source -> source.index.hasRanges());
  }

  /** Writes every entry of the inputs whose values count, uncut, one input after another. */
  public void writeUncut(Output out) throws IOException {
    for (MergeInput source : valueSources) {
      for (MergeInput in = new MergeInput(source.index, source.number);
          !in.hasEnded();
          in.advance()) {
        in.emit(out, in.start, in.end);
      }
    }
  }

  /** Performs the merge. Call this or {@link #writePiecesTo} only once. */
  public void writeTo(Output out) throws IOException {
    writePiecesTo((first, last) -> emit(out, first, last));
  }

  /** Writes the pieces that the operation keeps, each once and without values. */
  public void writePiecesTo(Pieces out) throws IOException {
    for (remaining.removeIf(MergeInput::hasEnded);
        !remaining.isEmpty();
        remaining.removeIf(MergeInput::hasEnded)) {
      byte[] first = findHolders();
      byte[] last = holders.get(0).end;
      for (MergeInput holder : holders) {
        last = compareUnsigned(holder.end, last) < 0 ? holder.end : last;
      }
      byte[] nextStart = null;
      for (MergeInput other : remaining) {
        if (!holders.contains(other)
            && compareUnsigned(other.start, nextStart == null ? last : nextStart) <= 0) {
          nextStart = other.start;
        }
      }
      if (isKept()) {
        out.add(first, nextStart == null ? last : before(nextStart));
      }
      for (MergeInput holder : holders) {
        if (nextStart == null && compareUnsigned(holder.end, last) == 0) {
          holder.advance();
        } else {
          holder.start = nextStart == null ? after(last) : nextStart;
        }
      }
    }
  }

  /** Finds the inputs that cover the next piece, and returns its start. */
  private byte[] findHolders() {
    byte[] first = remaining.get(0).start;
    holders.clear();
    for (MergeInput input : remaining) {
      int order = compareUnsigned(input.start, first);
      if (order < 0) {
        first = input.start;
        holders.clear();
      }
      if (order <= 0) {
        holders.add(input);
      }
    }
    return first;
  }

  private boolean isKept() {
    return switch (operation) {
      case UNION -> true;
      case INTERSECT -> holders.size() == inputs.size();
      case SUBTRACT -> holders.size() == 1 && holders.get(0).number == 1;
    };
  }

  private void emit(Output out, byte[] first, byte[] last) throws IOException {
    for (MergeInput holder : holders) {
      if (valueSources.contains(holder)) {
        holder.emit(out, first, last);
      }
    }
  }

  private byte[] after(byte[] key) {
    return encoding.hasOneLength() ? KeyMath.next(key) : Arrays.copyOf(key, key.length + 1);
  }

  private byte[] before(byte[] key) {
    if (!encoding.hasOneLength()) {
      throw new IllegalArgumentException(
          "%s: a range would have to end just before %s, but %s keys have no predecessor; merge ranges that do not overlap"
              .formatted(
                  holders.get(0).index, Texts.quote(ByteKeys.format(encoding, key)), encoding));
    }
    return KeyMath.previous(key);
  }

  private void checkTypes() {
    SortedIndex keys = inputs.get(0).index;
    SortedIndex values = valueSources.get(0).index;
    for (MergeInput input : inputs) {
      SortedIndex index = input.index;
      if (index.keyType() != keys.keyType()) {
        throw new IllegalArgumentException(
            index + " and " + keys + " differ in their type of key; rebuild one as the other");
      }
      if (valueSources.contains(input) && index.valueType() != values.valueType()) {
        throw new IllegalArgumentException(
            "%s and %s differ in their values, %s and %s; rebuild one as the other"
                .formatted(index, values, index.valueType(), values.valueType()));
      }
    }
  }
}
