package io.minwep.builder.embedding;

import io.minwep.Index;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Indexes of the first even numbers, whose every answer is known. */
final class Evens {
  private Evens() {}

  static Path build(Path path, long count) throws IOException {
    return build(path, count, BuildOptions.defaults());
  }

  static Path build(Path path, long count, BuildOptions options) throws IOException {
    try (IndexBuilder builder = IndexBuilder.create(path, options)) {
      for (long rank = 0; rank < count; rank++) {
        builder.add(2 * rank);
      }
      builder.finish();
    }
    return path;
  }

  /** Asks about a thousand keys from all over, singly and in a batch. */
  static boolean answersRightly(Index index) {
    long[] keys = new long[1000];
    boolean right = true;
    for (int i = 0; i < keys.length; i++) {
      keys[i] = i * 1_000_003L % (2 * index.size());
      right &=
          index.contains(keys[i]) == (keys[i] % 2 == 0) && index.rank(keys[i]) == (keys[i] + 1) / 2;
    }
    boolean[] found = new boolean[keys.length];
    index.contains(keys, found);
    for (int i = 0; i < keys.length; i++) {
      right &= found[i] == (keys[i] % 2 == 0);
    }
    return right;
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
