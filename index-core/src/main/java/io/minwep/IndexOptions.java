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
  private static final IndexOptions DEFAULTS = new IndexOptions(false, Access.NORMAL);

  final boolean verification;
  final Access access;

  private IndexOptions(boolean verification, Access access) {
    this.verification = verification;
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
    return new IndexOptions(verification, access);
  }

  /** Sets the advice to the operating system. {@link Access#NORMAL} at first. */
  public IndexOptions withAccess(Access access) {
    return new IndexOptions(verification, Objects.requireNonNull(access, "access"));
  }
}
