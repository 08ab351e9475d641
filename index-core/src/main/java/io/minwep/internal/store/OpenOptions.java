package io.minwep.internal.store;

import io.minwep.Access;
import io.minwep.Choice;
import io.minwep.Placement;
import io.minwep.PlacementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The contents of an {@code IndexOptions}, which describes them. Null shards means all. */
public record OpenOptions(
    boolean verification,
    Access access,
    Placement placement,
    boolean placementRequired,
    @Nullable Set<Integer> shards) {
  public OpenOptions withVerification(boolean on) {
    return new OpenOptions(on, access, placement, placementRequired, shards);
  }

  OpenOptions withPlacement(Placement other) {
    return new OpenOptions(verification, access, other, placementRequired, shards);
  }

  /** Tells whether the placement is a private copy. */
  boolean copies() {
    return switch (placement) {
      case MAPPED, PRELOADED, LOCKED, TOP_REPLICATED -> false;
      case COPIED, INTERLEAVED, REPLICATED -> true;
    };
  }

  /** Tells whether the placement reads a whole mapping into the page cache. */
  boolean preloads() {
    return placement == Placement.PRELOADED || placement == Placement.LOCKED;
  }

  /** Settles for another placement, or throws if this one is required. */
  Choice<Placement> fallBack(String name, Placement instead, String reason)
      throws PlacementException {
    if (placementRequired) {
      throw new PlacementException(
          name, placement, reason + "; change that, or do not require the placement");
    }
    return new Choice<>(instead, reason);
  }
}
