package io.minwep;

import io.minwep.internal.store.OpenOptions;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to open an index. Instances are immutable.
 *
 * <pre>{@code
 * Index.open(path, IndexOptions.defaults().withVerification(true).withAccess(Access.HUGE_PAGES));
 * }</pre>
 */
public final class IndexOptions {
  private static final IndexOptions DEFAULTS =
      new IndexOptions(new OpenOptions(false, Access.NORMAL, Placement.MAPPED, false, null));

  final OpenOptions values;

  private IndexOptions(OpenOptions values) {
    this.values = values;
  }

  /** Returns the options of {@link Index#open(java.nio.file.Path)}. */
  public static IndexOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets whether opening includes {@link Index#verify}, which reads the whole file. The default is
   * false.
   */
  public IndexOptions withVerification(boolean verification) {
    return new IndexOptions(values.withVerification(verification));
  }

  /** Sets the advice to the operating system. The default is {@link Access#NORMAL}. */
  public IndexOptions withAccess(Access access) {
    return with(
        Objects.requireNonNull(access, "access"),
        values.placement(),
        values.placementRequired(),
        values.shards());
  }

  /** Sets where the index is kept in memory. The default is {@link Placement#MAPPED}. */
  public IndexOptions withPlacement(Placement placement) {
    return with(
        values.access(),
        Objects.requireNonNull(placement, "placement"),
        values.placementRequired(),
        values.shards());
  }

  /**
   * Sets whether opening throws {@link PlacementException} instead of falling back. The default is
   * false.
   */
  public IndexOptions withPlacementRequired(boolean required) {
    return with(values.access(), values.placement(), required, values.shards());
  }

  /**
   * Sets which shards of a folder are opened, by their numbers from 0. The default is all of them.
   * The other shards' files need not exist, and a lookup that needs one throws {@link
   * ShardNotOpenException}.
   *
   * @throws IllegalArgumentException if a number is negative
   */
  public IndexOptions withShards(Set<Integer> numbers) {
    Set<Integer> chosen = Set.copyOf(numbers);
    if (chosen.stream().anyMatch(number -> number < 0)) {
      throw new IllegalArgumentException("shards are numbered from 0: " + numbers);
    }
    return with(values.access(), values.placement(), values.placementRequired(), chosen);
  }

  private IndexOptions with(
      Access access, Placement placement, boolean required, @Nullable Set<Integer> shards) {
    return new IndexOptions(
        new OpenOptions(values.verification(), access, placement, required, shards));
  }
}
