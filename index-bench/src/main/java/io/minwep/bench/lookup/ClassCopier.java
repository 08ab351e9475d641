package io.minwep.bench.lookup;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;

/** Copies a class, so that the JIT profiles and compiles each contender's loop separately. */
public final class ClassCopier {
  private ClassCopier() {}

  /** Returns an instance of a new copy of a class, which must be in the caller's package. */
  public static <T> T fresh(MethodHandles.Lookup caller, Class<? extends T> template, Class<T> type)
      throws IOException, ReflectiveOperationException {
    return fresh(caller, template, type, template);
  }

  /** The same, for a copy that reads a constant through {@link MethodHandles#classData}. */
  public static <T> T fresh(
      MethodHandles.Lookup caller, Class<? extends T> template, Class<T> type, Object constant)
      throws IOException, ReflectiveOperationException {
    try (InputStream code = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      Class<?> copy =
          caller.defineHiddenClassWithClassData(code.readAllBytes(), constant, true).lookupClass();
      Constructor<? extends T> constructor = copy.asSubclass(type).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    }
  }
}
