package io.minwep.cli.parquet;

import io.minwep.cli.input.InputException;
import io.minwep.cli.text.Unicode;
import io.minwep.internal.Texts;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a binary column that has no logical type. Older writers store strings so, and others store
 * hashes and addresses, so the type that the user asked for decides. Where a cell could be either,
 * as the four bytes "1234" could for an address, another cell of the column must show which.
 */
final class UnannotatedBytes {
  /** So many bytes of a hash are never all hex digits by chance. */
  private static final int MIN_SURELY_TEXT_BYTES = 16;

  private static final Pattern HEX = Pattern.compile("(0x|\\\\x)?(\\p{XDigit}{2})++");
  private static final Pattern ADDRESS =
      Pattern.compile("[\\d./ -]+|(?=.*:.*:)[\\p{XDigit}:./ -]+");

  private final @Nullable KeyEncoding wanted;
  private final boolean fixedLength;
  private final Supplier<String> place;

  /** Whether the column holds text, or null until a cell has shown that. */
  private @Nullable Boolean holdsText;

  private @Nullable InputException firstGuess;

  /** Takes the type wanted of the cells, or null for a value of bytes. */
  UnannotatedBytes(@Nullable KeyEncoding wanted, boolean fixedLength, Supplier<String> place) {
    this.wanted = wanted;
    this.fixedLength = fixedLength;
    this.place = place;
  }

  /** Returns a cell as text that the parser of the wanted type reads. */
  String toText(byte[] bytes) throws InputException {
    String text = Unicode.decode(bytes, 0, bytes.length);
    if (wanted == null || bytes.length == 0) {
      return HexFormat.of().formatHex(bytes);
    }
    if (wanted == KeyEncoding.STRING && !fixedLength) {
      return text;
    }
    boolean printable = Unicode.isValid(text) && text.chars().noneMatch(Character::isISOControl);
    boolean isText =
        switch (wanted) {
          case STRING ->
              !Boolean.FALSE.equals(holdsText) && decide(printable, !printable, true, bytes);
          case HEX -> {
            boolean hex = HEX.matcher(text).matches();
            yield decide(hex, !hex || bytes.length < MIN_SURELY_TEXT_BYTES, false, bytes);
          }
          case UUID ->
              decide(
                  printable && bytes.length != ByteKeys.WIDE,
                  bytes.length == ByteKeys.WIDE,
                  false,
                  bytes);
          case IP, IPV4 -> {
            boolean four = bytes.length == Integer.BYTES;
            boolean address = ADDRESS.matcher(text).matches() && !(four && fixedLength);
            boolean binary = four || (bytes.length == ByteKeys.WIDE && !address);
            yield decide(address || (printable && !binary), binary, true, bytes);
          }
          default ->
              decide(printable, false, true, bytes); // Binary integers have no known byte order.
        };
    if (isText) {
      return text;
    }
    return wanted == KeyEncoding.IP || wanted == KeyEncoding.IPV4
        ? ByteKeys.format(KeyEncoding.IP, Addresses.widen(bytes))
        : HexFormat.of().formatHex(bytes);
  }

  /** Throws if every cell could have been either text or binary. */
  void checkUnambiguous() throws InputException {
    if (firstGuess != null && holdsText == null) {
      throw firstGuess;
    }
  }

  /** Returns whether to read a cell as text. {@code guess} is used while nothing shows that. */
  private boolean decide(boolean mayBeText, boolean mayBeBinary, boolean guess, byte[] bytes)
      throws InputException {
    if (mayBeText && mayBeBinary) {
      if (holdsText == null && firstGuess == null) {
        firstGuess = refuse(bytes, "could be text or binary");
      }
      return holdsText == null ? guess : holdsText;
    }
    if (!mayBeText && !mayBeBinary) {
      throw refuse(bytes, "are not text, and cannot be read as " + wanted);
    }
    if (holdsText == null && firstGuess != null && mayBeText != guess) {
      throw firstGuess;
    }
    if (holdsText != null && holdsText != mayBeText) {
      throw refuse(
          bytes,
          mayBeText
              ? "are text, and earlier rows are binary"
              : "are binary, and earlier rows are text");
    }
    holdsText = mayBeText;
    return mayBeText;
  }

  private InputException refuse(byte[] bytes, String problem) {
    return new InputException(
        place.get(),
        "the column has no type, and its bytes %s %s; export it as a string or an integer"
            .formatted(Texts.quote(HexFormat.of().formatHex(bytes)), problem));
  }
}
