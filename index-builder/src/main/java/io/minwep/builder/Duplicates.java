package io.minwep.builder;

/**
 * What a builder does with equal keys, or equal ranges.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withDuplicates(Duplicates.FAIL));
 * }</pre>
 */
public enum Duplicates {
  /** Store the key once, and refuse a copy whose value differs. */
  COLLAPSE,

  /** Store the key once, with the value that was added first. */
  FIRST,

  /** Store the key once, with the value that was added last. */
  LAST,

  /** Refuse every copy with a {@link RejectedKeyException}. */
  FAIL,

  /** Store every copy, each with its own rank, in the order added. Ranges cannot repeat. */
  KEEP
}
