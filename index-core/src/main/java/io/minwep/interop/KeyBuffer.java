package io.minwep.interop;

import io.minwep.internal.format.ByteKeys;
import java.nio.ByteBuffer;

/** Each thread's room for a byte key on its way out of another library's buffer. */
final class KeyBuffer {
  private static final ThreadLocal<ByteBuffer> OWN =
      ThreadLocal.withInitial(() -> ByteBuffer.allocate(128));

  private KeyBuffer() {}

  /** Returns a heap buffer, limited to as much of a key so long as can change an answer. */
  static ByteBuffer ofThisThread(int length) {
    int needed = Math.min(length, ByteKeys.MAX_LENGTH + 1);
    if (OWN.get().capacity() < needed) {
      OWN.set(ByteBuffer.allocate(2 * needed));
    }
    return OWN.get().limit(needed);
  }
}
