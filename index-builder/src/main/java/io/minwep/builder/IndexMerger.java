package io.minwep.builder;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import io.minwep.builder.internal.merge.RangeMerger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a new index from others, reading each once in order.
 *
 * <pre>{@code
 * BuildOptions laterWins = BuildOptions.defaults().withDuplicates(Duplicates.LAST);
 * IndexMerger.union(List.of(yesterday, changes), today, laterWins);
 * }</pre>
 *
 * <p>The inputs must have one type of key, and are verified first. The output may be one of them.
 * They settle its types, and of the options only those for duplicates, writing and the temp folder
 * count. A key that several inputs give is a duplicate, of which the first comes from the earliest
 * input; in a {@link RejectedKeyException}, a position is the number of an input, from 1.
 *
 * <p>Ranges count as all the keys that they hold, and are cut where another input's begin or end.
 * That needs a type whose every key has a next: not {@code string} or {@code hex}.
 *
 * <p>Each method returns the number of keys written. It throws {@link IllegalArgumentException} if
 * the inputs do not go together.
 */
public final class IndexMerger {
  private IndexMerger() {}

  /** Keeps what any input holds. All must have the same type of value, or none. */
  public static long union(List<Path> inputs, Path output, BuildOptions options)
      throws IOException {
    return merge(RangeMerger.Operation.UNION, inputs, output, options);
  }

  /** Keeps what every input holds, with the values of those that have any. */
  public static long intersect(List<Path> inputs, Path output, BuildOptions options)
      throws IOException {
    return merge(RangeMerger.Operation.INTERSECT, inputs, output, options);
  }

  /** Keeps what the first input holds and no other does, with its values. */
  public static long subtract(List<Path> inputs, Path output, BuildOptions options)
      throws IOException {
    return merge(RangeMerger.Operation.SUBTRACT, inputs, output, options);
  }

  private static long merge(
      RangeMerger.Operation operation, List<Path> paths, Path output, BuildOptions options)
      throws IOException {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException(output + ": a merge needs an input; name at least one");
    }
    List<SortedIndex> inputs = new ArrayList<>();
    try {
      for (Path path : paths) {
        inputs.add(SortedIndex.openAny(path, IndexOptions.defaults().withVerification(true)));
      }
      RangeMerger sweep = new RangeMerger(operation, inputs);
      BuildOptions outputOptions =
          options
              .withKeyType(sweep.keyType())
              .withValueType(sweep.valueType())
              .withRanges(sweep.hasRanges())
              .withOverlaps(Overlaps.FAIL)
              .withCoalescing(false)
              .withSorting(false)
              .withExpectedKeys(0);
      try (SortedIndexBuilder builder = SortedIndexBuilder.createAny(output, outputOptions)) {
        sweep.writeTo(
            (input, first, last, value) -> {
              builder.setPosition(input);
              builder.ingest.addMerged(first, last, value);
            });
        inputs.forEach(SortedIndex::close); // Windows cannot replace a file that is mapped.
        builder.finish();
        return builder.size();
      }
    } finally {
      inputs.forEach(SortedIndex::close);
    }
  }
}
