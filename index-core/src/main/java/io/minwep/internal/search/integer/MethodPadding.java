package io.minwep.internal.search.integer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Starts the methods of a class, except private ones, with so many no-ops that HotSpot will not
 * inline them.
 *
 * <p>Each is then compiled on its own, with its whole inlining budget. Inside a large caller the
 * budget would run out halfway, and vectors would be boxed. Calling through a method handle would
 * have the same effect, but takes a fifth more time.
 *
 * <p>Java 17 has no API for class files, so this edits the bytes, as chapter 4 of the JVM
 * specification lays them out. It drops line numbers, and refuses a method that catches exceptions.
 */
final class MethodPadding {
  /** More than {@code -XX:FreqInlineSize}, and a multiple of 4, which keeps a switch aligned. */
  private static final int NO_OPS = 328;

  private static final byte SAME_FRAME_EXTENDED = (byte) 251;

  private final ByteBuffer in;
  private final ByteBuffer out = ByteBuffer.allocate(1 << 16);
  private final Map<Integer, String> texts = new HashMap<>();

  private MethodPadding(byte[] classFile) {
    in = ByteBuffer.wrap(classFile);
  }

  /** Returns the padded class. The methods that are named stay as they are. */
  static byte[] apply(byte[] classFile, Set<String> except) {
    return new MethodPadding(classFile).copyClass(except);
  }

  private byte[] copyClass(Set<String> except) {
    copy(8);
    for (int count = copyShort(), index = 1; index < count; index++) {
      switch (copy(1)[0]) {
        case 1 -> texts.put(index, new String(copy(copyShort()), ISO_8859_1));
        case 5, 6 -> {
          copy(8);
          index++; // A long or a double takes two entries.
        }
        case 7, 8, 16, 19, 20 -> copy(2);
        case 15 -> copy(3);
        default -> copy(4);
      }
    }
    copy(6);
    copy(2 * copyShort());
    copyMembers(except); // The fields, which have no code.
    copyMembers(except);
    copy(in.remaining());
    return Arrays.copyOf(out.array(), out.position());
  }

  private void copyMembers(Set<String> except) {
    for (int members = copyShort(); members > 0; members--) {
      boolean isPrivate = Modifier.isPrivate(copyShort());
      boolean pad = !except.contains(texts.getOrDefault(copyShort(), "")) && !isPrivate;
      copy(2);
      for (int attributes = copyShort(); attributes > 0; attributes--) {
        boolean isCode = "Code".equals(texts.get(copyShort()));
        int start = out.putInt(in.getInt()).position();
        if (isCode && pad) {
          padCode();
          out.putInt(start - Integer.BYTES, out.position() - start);
        } else {
          copy(out.getInt(start - Integer.BYTES));
        }
      }
    }
  }

  private void padCode() {
    copy(4);
    int length = in.getInt();
    out.putInt(NO_OPS + length).put(new byte[NO_OPS]);
    copy(length);
    if (copyShort() != 0) {
      throw new IllegalArgumentException("a padded method must not catch exceptions");
    }
    int kept = out.position();
    out.putChar((char) 0);
    for (int attributes = in.getChar(); attributes > 0; attributes--) {
      char name = in.getChar();
      int bytes = in.getInt();
      if ("StackMapTable".equals(texts.get((int) name))) {
        // A frame's offset counts from the frame before, so one more on the last no-op moves all.
        out.putChar(kept, (char) 1)
            .putChar(name)
            .putInt(bytes + 3)
            .putChar((char) (in.getChar() + 1));
        out.put(SAME_FRAME_EXTENDED).putChar((char) (NO_OPS - 1));
        copy(bytes - 2);
      } else {
        in.position(in.position() + bytes);
      }
    }
  }

  private int copyShort() {
    return ByteBuffer.wrap(copy(2)).getChar();
  }

  private byte[] copy(int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    out.put(bytes);
    return bytes;
  }
}
