package io.minwep;

import java.io.IOException;

/**
 * A copy of an index does not fit in memory, or the host refused a placement that was required.
 *
 * <pre>{@code
 * try {
 *   return Index.open(path, IndexOptions.defaults().withPlacement(Placement.COPIED));
 * } catch (PlacementException e) {
 *   return Index.open(path);
 * }
 * }</pre>
 */
public final class PlacementException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates an exception that names the source, the requested placement and the problem. */
  public PlacementException(String source, Placement placement, String problem) {
    super(source + ": the index cannot be placed as " + placement + ": " + problem);
  }
}
