package io.minwep.builder;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.internal.ingest.RowIngest;
import io.minwep.builder.internal.merge.RangeMerger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds the union, intersection or difference of indexes, in one pass over each.
 *
 * <pre>{@code
 * BuildOptions laterWins = BuildOptions.defaults().withDuplicates(Duplicates.LAST);
 * IndexMerger.union(List.of(yesterday, changes), today, laterWins);
 * }</pre>
 *
 * <p>The inputs must have the same key type, and are verified first. The output may replace one of
 * them. Its key and value types come from the inputs, so the options for types, ranges, overlaps
 * and sorting are ignored. A key that is in several inputs is a duplicate, and the earliest input
 * has the first copy. In a {@link RejectedKeyException}, a position is the number of an input, from
 * 1.
 *
 * <p>A range stands for all of its keys, and is cut where a range of another input begins or ends.
 * The parts that several inputs share are duplicates, unless the method is given an {@link
 * Overlaps} rule. Ranges of {@code string} or {@code hex} keys cannot be cut, as such keys have no
 * predecessor.
 *
 * <p>The output keeps the inputs' {@linkplain BuildOptions#withMetadata metadata}, except a name to
 * which they give different values. A difference keeps only the first input's. The options' own
 * entries take precedence.
 *
 * <p>Each method returns the number of keys written. It throws {@link IllegalArgumentException} if
 * the inputs' types are incompatible.
 */
public final class IndexMerger {
  private IndexMerger() {}

  /** Keeps what any input holds. All must have the same value type. */
  public static long union(List<Path> inputs, Path output, BuildOptions options)
      throws IOException {
    return merge(RangeMerger.Operation.UNION, inputs, output, options, null);
  }

  /**
   * Keeps what any input holds, as a builder {@linkplain BuildOptions#withOverlaps with this rule}
   * would if it were given the inputs' entries, one input after another. So only identical ranges
   * are duplicates, and the entries may be sorted in the temp folder, within the options' memory
   * for sorting. The rule has no effect if no input has ranges.
   */
  public static long union(List<Path> inputs, Path output, BuildOptions options, Overlaps overlaps)
      throws IOException {
    Objects.requireNonNull(overlaps, "overlaps");
    return merge(RangeMerger.Operation.UNION, inputs, output, options, overlaps);
  }

  /** Keeps what every input holds, with the values of those that have any. */
  public static long intersect(List<Path> inputs, Path output, BuildOptions options)
      throws IOException {
    return merge(RangeMerger.Operation.INTERSECT, inputs, output, options, null);
  }

  /**
   * Keeps what every input holds. The values are those of the {@linkplain #union(List, Path,
   * BuildOptions, Overlaps) union} of the inputs that have any, and whatever that refuses is
   * refused here. The rule has no effect unless several inputs have values.
   */
  public static long intersect(
      List<Path> inputs, Path output, BuildOptions options, Overlaps overlaps) throws IOException {
    Objects.requireNonNull(overlaps, "overlaps");
    return merge(RangeMerger.Operation.INTERSECT, inputs, output, options, overlaps);
  }

  /** Keeps what the first input holds and no other does, with its values. */
  public static long subtract(List<Path> inputs, Path output, BuildOptions options)
      throws IOException {
    return merge(RangeMerger.Operation.SUBTRACT, inputs, output, options, null);
  }

  private static long merge(
      RangeMerger.Operation operation,
      List<Path> paths,
      Path output,
      BuildOptions options,
      @Nullable Overlaps overlaps)
      throws IOException {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException(output + ": a merge needs an input; name at least one");
    }
    List<SortedIndex> inputs = new ArrayList<>();
    try {
      for (Path path : paths) {
        inputs.add(SortedIndex.openAny(path, IndexOptions.defaults().withVerification(true)));
      }
      RangeMerger merger = new RangeMerger(operation, inputs);
      Overlaps rule = merger.mayOverlap() ? overlaps : null;
      BuildOptions outputOptions =
          inherit(merger.metadata(), output, options)
              .withKeyType(merger.keyType())
              .withValueType(merger.valueType())
              .withRanges(rule != null || merger.hasRanges())
              .withOverlaps(rule == null ? Overlaps.FAIL : rule)
              .withCoalescing(false)
              .withSorting(rule != null)
              .withExpectedKeys(0);
      try (SortedIndexBuilder builder = SortedIndexBuilder.createAny(output, outputOptions)) {
        RangeMerger.Output out =
            (input, first, last, value) -> {
              builder.setPosition(input);
              builder.ingest.addMerged(first, last, value);
            };
        if (rule == null) {
          merger.writeTo(out);
        } else {
          if (operation == RangeMerger.Operation.INTERSECT) {
            merger.writePiecesTo(((RowIngest) builder.ingest).startMask()::add);
          }
          merger.writeUncut(out);
        }
        inputs.forEach(SortedIndex::close); // Windows cannot replace a file that is mapped.
        builder.finish();
        return builder.size();
      }
    } finally {
      inputs.forEach(SortedIndex::close);
    }
  }

  private static BuildOptions inherit(
      Map<String, String> metadata, Path output, BuildOptions options) {
    BuildOptions result = options;
    try {
      for (Map.Entry<String, String> entry : metadata.entrySet()) {
        if (!options.settings().metadata.entries().containsKey(entry.getKey())) {
          result = result.withMetadata(entry.getKey(), entry.getValue());
        }
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(output + ": from an input, " + e.getMessage(), e);
    }
    return result;
  }
}
