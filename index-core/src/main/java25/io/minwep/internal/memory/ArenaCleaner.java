package io.minwep.internal.memory;

import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Cleaner;

/** Closes the arena of an index that was dropped without being closed. */
final class ArenaCleaner {
  private static final Cleaner CLEANER = Cleaner.create();

  private ArenaCleaner() {}

  /** Closes the arena once: when the result is run, or else when the owner is unreachable. */
  static Cleaner.Cleanable register(Object owner, Arena arena) {
    boolean neverUnloaded =
        ClassLoader.getSystemClassLoader().equals(ArenaCleaner.class.getClassLoader());
    return CLEANER.register(owner, neverUnloaded ? arena::close : closerOf(arena));
  }

  /**
   * A lambda would keep this class loader alive, and with it an index in a static field. A proxy
   * belongs to the JDK, but the first takes some 30 ms to make.
   */
  private static Runnable closerOf(Arena arena) {
    try {
      MethodHandle close =
          MethodHandles.publicLookup()
              .findVirtual(Arena.class, "close", MethodType.methodType(void.class));
      return MethodHandleProxies.asInterfaceInstance(Runnable.class, close.bindTo(arena));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Arena.close is missing", e);
    }
  }
}
