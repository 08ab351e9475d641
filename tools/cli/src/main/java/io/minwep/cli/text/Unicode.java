package io.minwep.cli.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.cli.input.Source;
import io.minwep.internal.format.ByteKeys;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text. Invalid bytes become half a surrogate pair, which no valid text holds: so they are
 * harmless in a column that nobody wants, and are never mistaken for a real U+FFFD.
 */
public final class Unicode {
  static final char BYTE_ORDER_MARK = '\ufeff';

  private static final String INVALID = "\udc80";

  private Unicode() {}

  /** Decodes UTF-8. */
  public static String decode(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, UTF_8);
    try {
      return text.indexOf('\ufffd') < 0
          ? text
          : decoder(UTF_8).decode(ByteBuffer.wrap(bytes, from, length)).toString();
    } catch (CharacterCodingException e) {
      throw new AssertionError(e);
    }
  }

  /** Tells whether a text has no unpaired surrogate, and so came from valid bytes. */
  public static boolean isValid(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))
          && !Character.isSupplementaryCodePoint(text.codePointAt(at++))) {
        return false;
      }
    }
    return true;
  }

  /** Removes padding: white space, invisible spaces, byte-order marks and the end mark of DOS. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Detects the encoding. A byte-order mark takes precedence over {@code stated}. */
  static Charset detect(BufferedInputStream in, @Nullable Charset stated) throws IOException {
    Charset charset = marked(in);
    return charset != null ? charset : stated != null ? stated : unmarked(in);
  }

  /** Converts a stream to UTF-8. */
  static InputStream asUtf8(InputStream in, Charset charset) {
    return charset.equals(UTF_8)
        ? in
        : new Utf8Transcoder(new InputStreamReader(in, decoder(charset)));
  }

  private static @Nullable Charset marked(BufferedInputStream in) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
      if (Source.startsWith(in, String.valueOf(BYTE_ORDER_MARK).getBytes(charset))) {
        return charset;
      }
    }
    return null;
  }

  /** UTF-16 starts with two characters of which the same half is zero. */
  private static Charset unmarked(BufferedInputStream in) throws IOException {
    in.mark(4);
    int first = in.read();
    int second = in.read();
    Charset charset = UTF_8;
    if ((first == 0) != (second == 0) && second >= 0) {
      byte[] next = in.readNBytes(2);
      if (next.length < 2 || next[first == 0 ? 0 : 1] == 0) {
        charset = first == 0 ? UTF_16BE : UTF_16LE;
      }
    }
    in.reset();
    return charset;
  }

  private static CharsetDecoder decoder(Charset charset) {
    return charset
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .onUnmappableCharacter(CodingErrorAction.REPLACE)
        .replaceWith(INVALID);
  }

  private static boolean isPadding(char c) {
    return c < '\u007f'
        ? c == ' ' || c == '\t' || c == '\f' || c == '\u001a'
        : c == BYTE_ORDER_MARK
            || (c >= '\u200b' && c <= '\u200f' && c != '\u200c' && c != '\u200d')
            || Character.isSpaceChar(c);
  }

  /** Encodes a reader as UTF-8, returning after each read so that it never blocks for more. */
  private static final class Utf8Transcoder extends InputStream {
    private final Reader in;
    private final char[] chars = new char[1 << 13];
    private ByteBuffer ready = ByteBuffer.allocate(0);

    Utf8Transcoder(Reader in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return fill() ? Byte.toUnsignedInt(ready.get()) : -1;
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(most, ready.remaining());
      ready.get(bytes, from, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }

    private boolean fill() throws IOException {
      int count = ready.hasRemaining() ? 0 : in.read(chars);
      if (count > 0) {
        ready = ByteBuffer.wrap(ByteKeys.utf8(new String(chars, 0, count)));
      }
      return count >= 0;
    }
  }
}
