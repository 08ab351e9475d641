package io.minwep.internal.search.integer;

import io.minwep.internal.Java25;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each file its own hidden copy of a search class, in which its {@link SearchPlan} is a
 * constant.
 *
 * <p>The JIT then compiles every address, length, shift and key width into the code, which halves
 * the instructions of a lookup, and no index pollutes another's branch profile. A copy is unloaded
 * with its index. The template class must have one constructor, which takes the plan first, and no
 * lambda or nested class, since those would refer to the original.
 *
 * @param <T> the type through which copies are called
 */
final class SearchSpecializer<T> {
  /** Implemented by the Java 25 class that keeps a copy's methods from being inlined. */
  interface Transform {
    byte[] apply(byte[] classFile);
  }

  /** Smaller indexes share one copy with no constant, as a program may open thousands of them. */
  static final int MIN_KEYS = 1 << 12;

  private static final Transform PADDING =
      Java25.load(SearchSpecializer.class, "MethodPadding", Transform.class)
          .orElse(classFile -> classFile);

  private final Class<T> type;
  private final Optional<byte[]> classFile;
  private final Class<?> shared;

  /** If the JVM cannot read or define classes, the template itself is used: slower, but right. */
  SearchSpecializer(Class<T> type, Class<? extends T> template) {
    this.type = type;
    classFile = read(template).map(PADDING::apply);
    shared = define(Optional.empty()).orElse(template);
  }

  /** Returns the plan that the caller's class was specialised for, or null. */
  static @Nullable SearchPlan constantOf(MethodHandles.Lookup caller) {
    try {
      Optional<?> plan =
          MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Optional.class);
      return plan == null ? null : (SearchPlan) plan.orElse(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }

  /** Calls the constructor of the plan's copy with the plan and the other arguments. */
  T newInstance(SearchPlan plan, Object... others) {
    boolean small = plan.tree().lastRank() + 1 < MIN_KEYS;
    Class<?> copy = small ? shared : define(Optional.of(plan)).orElse(shared);
    Object[] arguments = Stream.concat(Stream.of(plan), Stream.of(others)).toArray();
    try {
      return type.cast(copy.getDeclaredConstructors()[0].newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(copy + " cannot be created; exclude it from shrinking", e);
    }
  }

  private Optional<Class<?>> define(Optional<SearchPlan> plan) {
    try {
      return classFile.isEmpty()
          ? Optional.empty()
          : Optional.of(
              MethodHandles.lookup()
                  .defineHiddenClassWithClassData(classFile.get(), plan, true)
                  .lookupClass());
    } catch (IllegalAccessException | LinkageError e) {
      return Optional.empty();
    }
  }

  private static Optional<byte[]> read(Class<?> template) {
    try (InputStream in = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
