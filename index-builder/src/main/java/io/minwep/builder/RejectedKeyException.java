package io.minwep.builder;

import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * Thrown when a builder refuses a key. If it comes from an {@code add} method, the builder is
 * unchanged and can still be used.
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

    /** It is outside the key type's range, or it or its value is too long. */
    OUT_OF_RANGE,

    /** It equals another key, under {@link Duplicates#FAIL}. */
    DUPLICATE,

    /** It equals a key that has another value, under {@link Duplicates#COLLAPSE}. */
    CONFLICT,

    /** It is, or lies in, a range that overlaps another. */
    OVERLAP,

    /** It or its value is not of the index's type, or its range ends before it starts. */
    MALFORMED
  }

  private final Reason reason;
  private final long position;
  private final long otherPosition;
  private final String problem;
  private final String remedy;

  /**
   * Creates an exception whose message reads "{@code path}: key {@code position} {@code problem};
   * {@code remedy}". Unless the key is out of order, the message also gives any other position.
   *
   * @param path the index being built
   * @param reason the rule that the key broke
   * @param position the key's position in the input, counting from 1
   * @param otherPosition the position of the key that it follows, repeats or overlaps, or 0 if no
   *     other key is involved
   * @param problem what is wrong, such as "is out of order: 7 follows 9"
   * @param remedy what to do about it, such as "sort the keys as i64"
   */
  public RejectedKeyException(
      Path path, Reason reason, long position, long otherPosition, String problem, String remedy) {
    super(
        "%s: key %s %s%s; %s"
            .formatted(path, position, problem, mention(reason, otherPosition), remedy));
    this.reason = reason;
    this.position = position;
    this.otherPosition = otherPosition;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** Returns the rule that the key broke. */
  public Reason reason() {
    return reason;
  }

  /**
   * Returns the key's position in the input, counting from 1 or from {@link
   * SortedIndexBuilder#setPosition}.
   */
  public long position() {
    return position;
  }

  /** Returns the position of the key that this one follows, repeats or overlaps. */
  public OptionalLong otherPosition() {
    return otherPosition == 0 ? OptionalLong.empty() : OptionalLong.of(otherPosition);
  }

  /** Returns the part of the message that follows the position: "is out of order: 7 follows 9". */
  public String problem() {
    return problem;
  }

  /** Returns the part of the message that says what to do. */
  public String remedy() {
    return remedy;
  }

  private static String mention(Reason reason, long other) {
    return other == 0 || reason == Reason.OUT_OF_ORDER ? "" : " (the other is key " + other + ")";
  }
}
