package io.minwep.internal.search.integer;

import io.minwep.internal.Java25;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a hot file its own hidden copy of a search class, in which its {@link Plan} is a constant.
 *
 * <p>The JIT then compiles every address, length, shift and key width into the code, which halves
 * the instructions of a lookup, and no index pollutes another's branch profile. The template class
 * must have one constructor, which takes the plan first, and no lambda or nested class, since those
 * would refer to the original.
 *
 * @param <T> the type through which copies are called
 */
final class SearchSpecializer<T> {
  /** Implemented by the Java 25 class that keeps a copy's methods from being inlined. */
  interface Transform {
    byte[] apply(byte[] classFile);
  }

  /** Bounds the metaspace. A closed index's copies count until the collector unloads them. */
  static final int MAX_COPIES = 128;

  private static final Set<Class<?>> COPIES =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static final Transform UNCHANGED = classFile -> classFile;
  private static final Transform PADDING =
      Java25.load(SearchSpecializer.class, "MethodPadding", Transform.class).orElse(UNCHANGED);

  private final Class<T> type;
  private final Optional<byte[]> classFile;
  private final Class<?> shared;

  /**
   * If the JVM cannot read or define classes, the template itself is used: slower, but right.
   *
   * @param usesKernel whether the template may compare vectors, and so must not be inlined
   */
  SearchSpecializer(Class<T> type, Class<? extends T> template, boolean usesKernel) {
    this.type = type;
    classFile = read(template, usesKernel ? PADDING : UNCHANGED);
    shared = define(Optional.empty()).orElse(template);
  }

  /** Returns the plan that the caller's class was specialised for, or null. */
  static <P extends Plan> @Nullable P constantOf(MethodHandles.Lookup caller, Class<P> type) {
    try {
      Optional<?> plan =
          MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Optional.class);
      return plan == null ? null : plan.map(type::cast).orElse(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }

  /** Calls the constructor of a new copy or of the shared one, with the plan and the rest. */
  T newInstance(boolean specialized, Plan plan, Object... others) {
    Object[] arguments = Stream.concat(Stream.of(plan), Stream.of(others)).toArray();
    if (specialized && COPIES.size() < MAX_COPIES) {
      try {
        Class<?> copy = define(Optional.of(plan)).orElse(shared);
        COPIES.add(copy);
        return construct(copy, arguments);
      } catch (LinkageError | VirtualMachineError e) {
        // Metaspace or the stack has run out. The lookup that got here must still succeed.
      }
    }
    return construct(shared, arguments);
  }

  private T construct(Class<?> copy, Object[] arguments) {
    try {
      return type.cast(copy.getDeclaredConstructors()[0].newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(copy + " cannot be created; exclude it from shrinking", e);
    }
  }

  private Optional<Class<?>> define(Optional<Plan> plan) {
    try {
      return classFile.isEmpty()
          ? Optional.empty()
          : Optional.of(
              MethodHandles.lookup()
                  .defineHiddenClassWithClassData(classFile.get(), plan, true)
                  .lookupClass());
    } catch (IllegalAccessException | LinkageError | SecurityException e) {
      return Optional.empty();
    }
  }

  private static Optional<byte[]> read(Class<?> template, Transform transform) {
    try (InputStream in = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      return in == null ? Optional.empty() : Optional.of(transform.apply(in.readAllBytes()));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
