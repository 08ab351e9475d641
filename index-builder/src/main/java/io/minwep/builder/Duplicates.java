package io.minwep.builder;

/**
 * What a builder does with a key that equals the one before it.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withDuplicates(Duplicates.FAIL));
 * }</pre>
 */
public enum Duplicates {
  /** Store the key once. */
  COLLAPSE,

  /** Refuse it with a {@link RejectedKeyException}. */
  FAIL,

  /** Store every copy, each with a rank of its own. */
  KEEP
}
