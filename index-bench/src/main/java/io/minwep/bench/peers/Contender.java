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
  BASELINE_BARE(BARE),
  BASELINE_COMPACT(COMPACT),
  BASELINE_BALANCED(BALANCED),
  BASELINE_FAST(FAST);

  private final String label;
  private final boolean baseline;

  @SuppressWarnings("ImmutableEnumChecker") // BuildOptions is immutable
  private final @Nullable BuildOptions options;

  /** A peer. */
  Contender(String label) {
    this.label = label;
    options = null;
    baseline = false;
  }

  /** A minwep index. */
  Contender(Profile profile) {
    label = "minwep " + profile;
    options = BuildOptions.defaults().withProfile(profile);
    baseline = false;
  }

  /** The same index, read by another release: see {@link Baseline}. */
  Contender(Contender ours) {
    label = ours.label.replace("minwep", "baseline");
    options = ours.options;
    baseline = true;
  }

  /** Returns every minwep contender, followed by these peers. */
  public static List<Contender> minwepAnd(Contender... peers) {
    return Stream.concat(
            Stream.of(values()).filter(it -> it.isMinwep() && !it.baseline), Stream.of(peers))
        .toList();
  }

  /** Returns these contenders, followed by the baselines if there are any. */
  public static List<Contender> withBaselines(List<Contender> contenders) {
    return Stream.concat(
            contenders.stream(), Stream.of(values()).filter(it -> it.baseline && it.isAvailable()))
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

  /** Tells whether another release reads it. */
  public boolean isBaseline() {
    return baseline;
  }

  /** Tells whether it can run: a baseline needs its jar. */
  public boolean isAvailable() {
    return !baseline || Baseline.jar().isPresent();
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
