package io.minwep;

import java.util.Locale;

/**
 * What the keys of an index are, which fixes their range, order and width in the file.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withKeyType(KeyType.U32));
 * }</pre>
 *
 * <p>Every key is passed as a {@code long}. Later releases may add types.
 */
public enum KeyType {
  /** Any {@code long}; 8 bytes. */
  I64,

  /** 0 to 2<sup>64</sup> − 1, in the order of {@link Long#compareUnsigned}; 8 bytes. */
  U64,

  /** Any {@code int}; 4 bytes. */
  I32,

  /** 0 to 2<sup>32</sup> − 1, as from {@link Integer#toUnsignedLong}; 4 bytes. */
  U32,

  /** As {@link #U32}, and shown dotted: 1.0.0.2 is {@code 0x01000002L}. */
  IPV4;

  /** Returns the name in lower case, as the command line and messages spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
