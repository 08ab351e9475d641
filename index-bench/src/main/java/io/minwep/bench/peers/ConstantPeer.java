package io.minwep.bench.peers;

import io.minwep.bench.lookup.ClassCopier;
import java.io.IOException;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a peer that is a record a constant for the JIT, as the library does for a hot index. */
final class ConstantPeer implements Peer {
  private static final @Nullable Peer PEER = classData();

  static Peer of(Peer peer) throws IOException {
    try {
      return ClassCopier.fresh(MethodHandles.lookup(), ConstantPeer.class, Peer.class, peer);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a class can always copy itself", e);
    }
  }

  @Override
  public boolean contains(long key) throws IOException {
    return Objects.requireNonNull(PEER).contains(key);
  }

  @Override
  public long memoryBytes() {
    return Objects.requireNonNull(PEER).memoryBytes();
  }

  @Override
  public void close() throws IOException {
    Objects.requireNonNull(PEER).close();
  }

  private static @Nullable Peer classData() {
    try {
      return MethodHandles.classData(
          MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, Peer.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }
}
