package io.minwep;

import java.util.Locale;

/**
 * How much space an index spends on speed. Every profile gives the same answers.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withProfile(Profile.FAST));
 * }</pre>
 *
 * <p>The sizes below are over the bare integer keys, from a million keys up. Later releases may add
 * profiles.
 */
public enum Profile {
  /** Only the keys. A search descends the MinWEP tree, and so reads few pages of a cold file. */
  BARE,

  /** Adds a guide of at most 1%. */
  COMPACT,

  /** Adds the fastest guide for these keys, of at most 12.5%. This is the default. */
  BALANCED,

  /**
   * Adds a hash table to {@link #BALANCED}: at most 140% in all, or 8 bytes more for each byte key.
   * It serves {@code contains}, and for byte keys also {@code indexOf} and {@code get}. Ranges,
   * dense integers and hashes have no use for it, and get none.
   */
  FAST,

  /**
   * Compresses integer keys, and searches them in place with no need of the Vector API. It is the
   * smallest profile, and on most keys faster than {@link #BALANCED} where the JVM has no flags.
   * Reading keys by rank is slower than in the others. Byte keys save only on their first eight
   * bytes. The file has format 2, which releases that lack this profile refuse.
   */
  PACKED;

  /** Returns the name in lower case, as the command line and messages spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
