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
  PACKED(Profile.PACKED),

  MAPPED_BINARY("mapped binary search"),
  HEAP_BINARY("Arrays.binarySearch"),
  PER_NODE("MinWEP node by node"),
  GUIDED_ARRAY("sorted array under the balanced guide"),
  EYTZINGER("Eytzinger"),
  S_PLUS_TREE("S+ tree"),
  PGM("HPPC PGM"),
  ELIAS_FANO("Elias-Fano"),
  ROARING("Roaring"),
  LMDB("LMDB"),
  ROCKSDB("RocksDB SST"),
  FST("Lucene FST"),
  SPARKEY("Sparkey"),
  CHRONICLE_MAP("Chronicle Map"),
  HASH_SET("Agrona hash set"),

  /** Not a search: it shows the cost of one memory access, and its answers are not checked. */
  ONE_READ("one random read"),

  /** The same in the file of {@link #PACKED}: the limit for any search of that size. */
  ONE_READ_PACKED("one random read of packed", PACKED),

  BASELINE_BARE(BARE),
  BASELINE_COMPACT(COMPACT),
  BASELINE_BALANCED(BALANCED),
  BASELINE_FAST(FAST);

  private final String label;
  private final @Nullable Contender fileOwner;

  @SuppressWarnings("ImmutableEnumChecker") // BuildOptions is immutable
  private final @Nullable BuildOptions options;

  /** A peer. */
  Contender(String label) {
    this(label, null);
  }

  /** A peer that may read another's file. */
  Contender(String label, @Nullable Contender fileOwner) {
    this.label = label;
    this.fileOwner = fileOwner;
    options = null;
  }

  /** A minwep index. */
  Contender(Profile profile) {
    label = "minwep " + profile;
    options = BuildOptions.defaults().withProfile(profile);
    fileOwner = null;
  }

  /** The same index, read by another release: see {@link Baseline}. */
  Contender(Contender ours) {
    label = ours.label.replace("minwep", "baseline");
    options = ours.options;
    fileOwner = ours;
  }

  /** Returns every minwep contender, followed by these peers. */
  public static List<Contender> minwepAnd(Contender... peers) {
    return Stream.concat(
            Stream.of(values()).filter(it -> it.isMinwep() && !it.isBaseline()), Stream.of(peers))
        .toList();
  }

  /** Returns these contenders, followed by the baselines if there are any. */
  public static List<Contender> withBaselines(List<Contender> contenders) {
    return Stream.concat(
            contenders.stream(),
            Stream.of(values()).filter(it -> it.isBaseline() && it.isAvailable()))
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

  /** Tells whether its answers mean anything. */
  public boolean isSearch() {
    return this != ONE_READ && this != ONE_READ_PACKED;
  }

  /** Tells whether another release reads it. */
  public boolean isBaseline() {
    return isMinwep() && fileOwner != null;
  }

  /**
   * Returns the contender whose file it reads, which is most often itself. A copy would lie in
   * other physical pages, and that alone changes the time of a lookup.
   */
  public Contender fileOwner() {
    return fileOwner == null ? this : fileOwner;
  }

  /** Tells whether it can run: a baseline needs its jar. */
  public boolean isAvailable() {
    return !isBaseline() || Baseline.jar().isPresent();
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
