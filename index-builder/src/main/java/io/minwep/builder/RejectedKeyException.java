package io.minwep.builder;

/**
 * A builder refused a key. The builder is as it was before that key, and can go on.
 *
 * <pre>{@code
 * try {
 *   builder.add(key);
 * } catch (RejectedKeyException e) {
 *   log.warn(e.getMessage()); // ids.mwep: key 3 is out of order: 7 follows 9; sort the keys ...
 * }
 * }</pre>
 */
public final class RejectedKeyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The rule that the key broke. Later releases may add rules. */
  public enum Reason {
    /** It is less than the key before it. */
    OUT_OF_ORDER,

    /** The key type does not hold it. */
    OUT_OF_RANGE,

    /** It equals the key before it, under {@link Duplicates#FAIL}. */
    DUPLICATE
  }

  private final Reason reason;
  private final long position;

  RejectedKeyException(Reason reason, long position, String message) {
    super(message);
    this.reason = reason;
    this.position = position;
  }

  /** Returns the rule that the key broke. */
  public Reason reason() {
    return reason;
  }

  /** Returns the key's place among all that the builder was given, counting from 1. */
  public long position() {
    return position;
  }
}
