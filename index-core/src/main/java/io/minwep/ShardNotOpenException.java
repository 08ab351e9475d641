package io.minwep;

/**
 * A key or rank belongs to a shard that {@link IndexOptions#withShards} left out.
 *
 * <pre>{@code
 * try {
 *   return index.contains(key);
 * } catch (ShardNotOpenException e) {
 *   return hostOf(e.shard()).contains(key);
 * }
 * }</pre>
 */
public final class ShardNotOpenException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int shard;

  /** Creates an exception that names the folder, and the number and file of the shard. */
  public ShardNotOpenException(String source, int shard, String file) {
    super(
        "%s: the key belongs to shard %s (%s), which is not open; open it too, or ask its host"
            .formatted(source, shard, file));
    this.shard = shard;
  }

  /** Returns the number of that shard. */
  public int shard() {
    return shard;
  }
}
