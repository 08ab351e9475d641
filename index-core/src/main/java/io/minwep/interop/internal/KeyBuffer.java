package io.minwep.interop.internal;

import io.minwep.internal.format.ByteKeys;
import java.nio.ByteBuffer;

/** A per-thread buffer into which a byte key is copied from another library's buffer. */
public final class KeyBuffer {
  private static final ThreadLocal<ByteBuffer> OWN =
      ThreadLocal.withInitial(() -> ByteBuffer.allocate(128));

  private KeyBuffer() {}

  /** Returns a heap buffer for a key. One over the length limit is cut, which changes no answer. */
  public static ByteBuffer ofThisThread(int length) {
    int needed = Math.min(length, ByteKeys.MAX_LENGTH + 1);
    if (OWN.get().capacity() < needed) {
      OWN.set(ByteBuffer.allocate(2 * needed));
    }
    return OWN.get().limit(needed);
  }
}
