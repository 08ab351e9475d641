package io.minwep;

import java.util.Locale;

/**
 * What the keys of an index are, which fixes their range, order and width in the file.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withKeyType(KeyType.U32));
 * }</pre>
 *
 * <p>{@link Index} serves the integer types, whose keys are all passed as a {@code long}. {@link
 * BytesIndex} serves the others, which are ordered as unsigned bytes. Later releases may add types.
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
  IPV4,

  /** Text of up to 65,536 bytes of UTF-8, which orders it by code point. */
  STRING,

  /** Up to 65,536 bytes of any kind, such as a hash, written as hex digits. */
  HEX,

  /** 16 bytes, in the order of their text, which is not that of {@code UUID.compareTo}. */
  UUID,

  /**
   * An IPv6 address of 16 bytes. An IPv4 address, of 4 bytes or dotted, is mapped into {@code
   * ::ffff:0:0/96}. A host name is refused, and never looked up.
   */
  IP;

  /** Tells whether {@link BytesIndex} serves the type, and not {@link Index}. */
  public boolean isBytes() {
    return switch (this) {
      case I64, U64, I32, U32, IPV4 -> false;
      case STRING, HEX, UUID, IP -> true;
    };
  }

  /** Returns the name in lower case, as the command line and messages spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
