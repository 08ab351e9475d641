package io.minwep;

import java.util.Objects;

/**
 * How to open an index. Instances are immutable.
 *
 * <pre>{@code
 * Index.open(path, IndexOptions.defaults().withVerification(true).withAccess(Access.HUGE_PAGES));
 * }</pre>
 */
public final class IndexOptions {
  private static final IndexOptions DEFAULTS =
      new IndexOptions(false, Access.NORMAL, Placement.MAPPED, false);

  final boolean verification;
  final Access access;
  final Placement placement;
  final boolean placementRequired;

  private IndexOptions(
      boolean verification, Access access, Placement placement, boolean placementRequired) {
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
    return new IndexOptions(verification, access, placement, placementRequired);
  }

  /** Sets the advice to the operating system. {@link Access#NORMAL} at first. */
  public IndexOptions withAccess(Access access) {
    return new IndexOptions(
        verification, Objects.requireNonNull(access, "access"), placement, placementRequired);
  }

  /** Sets where the index lies in memory. {@link Placement#MAPPED} at first. */
  public IndexOptions withPlacement(Placement placement) {
    return new IndexOptions(
        verification, access, Objects.requireNonNull(placement, "placement"), placementRequired);
  }

  /**
   * Sets whether opening throws {@link PlacementException} instead of falling back. Off at first.
   */
  public IndexOptions withPlacementRequired(boolean required) {
    return new IndexOptions(verification, access, placement, required);
  }
}
