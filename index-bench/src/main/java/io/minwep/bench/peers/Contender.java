package io.minwep.bench.peers;

import io.minwep.Profile;
import io.minwep.builder.BuildOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that the benchmarks can measure. Each benchmark takes minwep's options from here. */
public enum Contender {
  BARE(Profile.BARE),
  COMPACT(Profile.COMPACT),
  BALANCED(Profile.BALANCED),
  FAST(Profile.FAST),

  MAPPED_BINARY("mapped binary search"),
  HEAP_BINARY("Arrays.binarySearch"),
  PER_NODE("MinWEP node by node"),
  GUIDED_ARRAY("sorted array under the balanced guide"),
  EYTZINGER("Eytzinger"),
  S_PLUS_TREE("S+ tree"),
  PGM("HPPC PGM"),
  ROARING("Roaring"),
  LMDB("LMDB"),
  ROCKSDB("RocksDB SST"),
  FST("Lucene FST"),
  SPARKEY("Sparkey"),
  CHRONICLE_MAP("Chronicle Map"),
  HASH_SET("Agrona hash set"),

  /** Not a search: it shows the cost of one memory access, and its answers are not checked. */
  ONE_READ("one random read");

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // BuildOptions is immutable
  private final @Nullable BuildOptions options;

  /** A peer. */
  Contender(String label) {
    this.label = label;
    options = null;
  }

  /** A minwep index. */
  Contender(Profile profile) {
    label = "minwep " + profile;
    options = BuildOptions.defaults().withProfile(profile);
  }

  /** Returns every minwep contender, followed by these peers. */
  public static List<Contender> minwepAnd(Contender... peers) {
    return Stream.concat(Stream.of(values()).filter(Contender::isMinwep), Stream.of(peers))
        .toList();
  }

  /** Throws unless a benchmark supports every contender that the user chose. */
  public static void checkSupported(List<Contender> chosen, List<Contender> supported)
      throws IOException {
    for (Contender contender : chosen) {
      if (!supported.contains(contender)) {
        throw new IOException(
            "%s is not part of this benchmark; choose among %s".formatted(contender, supported));
      }
    }
  }

  /** Returns its name in tables. */
  public String label() {
    return label;
  }

  /** Tells whether it is a minwep index rather than a peer. */
  public boolean isMinwep() {
    return options != null;
  }

  /** Returns the options that a minwep contender is built with. */
  public BuildOptions buildOptions() {
    if (options == null) {
      throw new IllegalStateException(label + " is not a minwep index");
    }
    return options;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
