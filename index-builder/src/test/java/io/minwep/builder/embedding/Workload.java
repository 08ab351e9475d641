package io.minwep.builder.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.SortedIndex;
import io.minwep.SortedIndexCursor;
import io.minwep.Value;
import io.minwep.ValueType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.SortedIndexBuilder;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.format.Section;
import io.minwep.internal.store.IndexFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;

/**
 * An index of one kind, and each way of reading it. The tests of truncation, closing and
 * compilation run these, so a new layout joins them all by being reachable from here.
 *
 * @param type the type of the keys
 * @param profile the profile
 * @param contents the rest
 */
record Workload(KeyType type, Profile profile, Contents contents) {
  static final int KEYS = 20_000;

  /** How many queries each lookup has. */
  static final int QUERIES = 512;

  /** Between them, these get every guide and every encoding of values. */
  enum Contents {
    EVEN,
    CLUSTERED,
    DENSE_WITH_TEXTS,
    CLUSTERED_WITH_INTEGERS,
    EVEN_WITH_DECIMALS,
    CLUSTERED_RANGES_WITH_REPEATED_BYTES,

    /** Runs, bitmaps and then sparse keys. Their values have widths that differ by block. */
    MIXED_RANGES_WITH_INTEGERS
  }

  /** One way of reading an index. */
  interface Lookup {
    /** Asks the queries {@code from <= i < to}. */
    void run(int from, int to);

    default void runAll() {
      run(0, QUERIES);
    }
  }

  /** Keeps the JIT from dropping a lookup. */
  static long sink;

  /** Reads what {@link #toString} writes. */
  static Workload parse(String text) {
    String[] names = text.split(":", -1);
    return new Workload(
        KeyType.valueOf(names[0]), Profile.valueOf(names[1]), Contents.valueOf(names[2]));
  }

  @Override
  public String toString() {
    return type.name() + ":" + profile.name() + ":" + contents;
  }

  Path build(Path path) throws IOException {
    Value example = value(0);
    boolean ranges = is("RANGES") && type != KeyType.STRING && type != KeyType.HEX;
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(type)
            .withProfile(profile)
            .withRanges(ranges)
            .withValueType(example == null ? ValueType.NONE : example.type());
    try (SortedIndexBuilder builder = SortedIndexBuilder.createAny(path, options)) {
      for (int rank = 0; rank < KEYS; rank++) {
        long number = number(rank);
        Value value = value(rank);
        if (builder instanceof IndexBuilder integers) {
          if (ranges) {
            integers.addRange(number, number + rank % 2, value);
          } else if (value != null) {
            integers.add(number, value);
          } else {
            integers.add(number);
          }
        } else if (ranges) {
          ((BytesIndexBuilder) builder).addRange(bytes(number), bytes(number + rank % 2), value);
        } else if (value != null) {
          ((BytesIndexBuilder) builder).add(bytes(number), value);
        } else {
          ((BytesIndexBuilder) builder).add(bytes(number));
        }
      }
      builder.finish();
    }
    return path;
  }

  /** Returns each way of reading the index, by name. Half of the queries hit. */
  Map<String, Lookup> lookups(SortedIndex index) {
    long[] ranks = new SplittableRandom(1).longs(QUERIES, 0, KEYS).toArray();
    long[] numbers = LongStream.of(ranks).map(rank -> number((int) rank) + rank % 2).toArray();
    boolean[] found = new boolean[QUERIES];
    long[] results = new long[QUERIES];
    byte[] room = new byte[100];
    Map<String, Lookup> lookups = new LinkedHashMap<>();
    SortedIndexCursor cursor;
    if (index instanceof Index integers) {
      cursor = integers.cursor();
      lookups.put("contains", each(i -> integers.contains(numbers[i]) ? 1 : 0));
      lookups.put("rank", each(i -> integers.rank(numbers[i])));
      lookups.put("indexOf", each(i -> integers.indexOf(numbers[i])));
      lookups.put("endAt", each(i -> integers.endAt(ranks[i])));
      lookups.put("batch contains", (from, to) -> integers.contains(numbers, found, from, to));
      lookups.put("batch rank", (from, to) -> integers.rank(numbers, results, from, to));
      lookups.put("batch indexOf", (from, to) -> integers.indexOf(numbers, results, from, to));
    } else {
      BytesIndex strings = (BytesIndex) index;
      byte[][] keys = LongStream.of(numbers).mapToObj(this::bytes).toArray(byte[][]::new);
      cursor = strings.cursor();
      lookups.put("contains", each(i -> strings.contains(keys[i]) ? 1 : 0));
      lookups.put("rank", each(i -> strings.rank(keys[i])));
      lookups.put("copy of endAt", each(i -> strings.endAt(ranks[i]).length));
      lookups.put("batch contains", (from, to) -> strings.contains(keys, found, from, to));
      lookups.put("batch rank", (from, to) -> strings.rank(keys, results, from, to));
    }
    lookups.put("cursor", each(i -> cursor.seekRank(ranks[i]) ? 1 : 0));
    if (index.valueType() != ValueType.NONE) {
      lookups.put("value", each(i -> index.copyValueAt(ranks[i], room, 0)));
    }
    return lookups;
  }

  /** Looks up keys until the index says that its search has code of its own. */
  void specialize(SortedIndex index, Path path) throws Exception {
    try (IndexFile file = new IndexFile(path)) {
      if (file.header()
          .section(Section.NODES)
          .filter(it -> NodeLayout.of(it.parameter()).headsOftenTie())
          .isPresent()) {
        return; // Its search skips the tree.
      }
    }
    Lookup rank = lookups(index).get("batch rank");
    while (!index.kernel().reason().endsWith("code of its own")) {
      for (int i = 0; i < 50; i++) {
        rank.runAll();
      }
    }
  }

  /** Runs each lookup until all its steps are compiled, given {@link Child#COMPILE_EARLY}. */
  static void compile(Map<String, Lookup> lookups) {
    lookups.forEach(
        (name, lookup) -> {
          // A batch calls each step once for 64 keys, and other lookups once for each.
          for (int i = 0; i < (name.startsWith("batch") ? 300 : 6); i++) {
            lookup.runAll();
          }
        });
  }

  private static Lookup each(IntToLongFunction lookup) {
    return (from, to) -> {
      for (int i = from; i < to; i++) {
        sink += lookup.applyAsLong(i);
      }
    };
  }

  private boolean is(String word) {
    return contents.name().contains(word);
  }

  private long number(int rank) {
    if (is("MIXED")) {
      // Even ranks start a range of one key, and odd ones of two.
      long sparse = Math.max(rank - 14_000, 0);
      return rank < 5000 ? rank * 2L : 3000 + rank * 3L / 2 + sparse * sparse * 2;
    }
    if (is("CLUSTERED")) {
      return rank / 600 * 60_000_000L + rank % 600 * (rank % 600 + 2L);
    }
    return is("DENSE") ? rank * 3L / 2 : rank * 100_000L + rank * rank % 977;
  }

  /** Keeps the order. Clustered strings have so long a prefix that a search skips the tree. */
  private byte[] bytes(long number) {
    if (type == KeyType.STRING) {
      String prefix = is("CLUSTERED") ? "one long prefix " : "";
      return (prefix + "%08x".formatted(number) + "x".repeat((int) (number % 5))).getBytes(UTF_8);
    }
    if (type == KeyType.IP && number < number(KEYS / 2)) {
      return ByteBuffer.allocate(Integer.BYTES).putInt((int) number).array();
    }
    return ByteBuffer.allocate(16).putLong(number + (1L << 40)).putLong(number % 7).array();
  }

  private Value value(int rank) {
    return switch (contents) {
      case EVEN, CLUSTERED -> null;
      case DENSE_WITH_TEXTS -> Value.of("text " + rank);
      case CLUSTERED_WITH_INTEGERS -> Value.of(rank * 31L % 1000);
      case MIXED_RANGES_WITH_INTEGERS -> Value.of((long) rank << (rank / 1000));
      case EVEN_WITH_DECIMALS -> Value.of("" + rank * 31 % 1000);
      case CLUSTERED_RANGES_WITH_REPEATED_BYTES -> Value.of(new byte[rank % 3 * 9]);
    };
  }
}
