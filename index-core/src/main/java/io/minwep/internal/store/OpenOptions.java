package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Placement;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The contents of an {@code IndexOptions}.
 *
 * @param verification whether to check every byte while opening
 * @param access the advice to give
 * @param placement the placement to try
 * @param placementRequired whether to fail instead of falling back
 * @param shards the shards to open, or null for all
 */
public record OpenOptions(
    boolean verification,
    Access access,
    Placement placement,
    boolean placementRequired,
    @Nullable Set<Integer> shards) {
  /** Returns these options with verification on or off. */
  public OpenOptions withVerification(boolean on) {
    return new OpenOptions(on, access, placement, placementRequired, shards);
  }
}
