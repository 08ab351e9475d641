package io.minwep;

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
      new IndexOptions(false, Access.NORMAL, Placement.MAPPED, false, null);

  final boolean verification;
  final Access access;
  final Placement placement;
  final boolean placementRequired;

  /** Is null for all of them. */
  final @Nullable Set<Integer> shards;

  private IndexOptions(
      boolean verification,
      Access access,
      Placement placement,
      boolean placementRequired,
      @Nullable Set<Integer> shards) {
    this.shards = shards;
    this.verification = verification;
    this.placement = placement;
    this.placementRequired = placementRequired;
    this.access = access;
  }

  /** Returns the options of {@link Index#open(java.nio.file.Path)}. */
  public static IndexOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets whether opening includes {@link Index#verify}, which reads the whole file. Off at first.
   */
  public IndexOptions withVerification(boolean verification) {
    return new IndexOptions(verification, access, placement, placementRequired, shards);
  }

  /** Sets the advice to the operating system. {@link Access#NORMAL} at first. */
  public IndexOptions withAccess(Access access) {
    return new IndexOptions(
        verification,
        Objects.requireNonNull(access, "access"),
        placement,
        placementRequired,
        shards);
  }

  /** Sets where the index lies in memory. {@link Placement#MAPPED} at first. */
  public IndexOptions withPlacement(Placement placement) {
    return new IndexOptions(
        verification,
        access,
        Objects.requireNonNull(placement, "placement"),
        placementRequired,
        shards);
  }

  /**
   * Sets whether opening throws {@link PlacementException} instead of falling back. Off at first.
   */
  public IndexOptions withPlacementRequired(boolean required) {
    return new IndexOptions(verification, access, placement, required, shards);
  }

  /**
   * Sets which shards of a folder are opened, by their numbers from 0; the files of the others need
   * not be there. All at first. A lookup that needs another throws {@link ShardNotOpenException}.
   *
   * @throws IllegalArgumentException if a number is negative
   */
  public IndexOptions withShards(Set<Integer> numbers) {
    Set<Integer> chosen = Set.copyOf(numbers);
    if (chosen.stream().anyMatch(number -> number < 0)) {
      throw new IllegalArgumentException("shards are numbered from 0: " + numbers);
    }
    return new IndexOptions(verification, access, placement, placementRequired, chosen);
  }
}
