package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class of search, of which each file gets a hidden copy with its {@link SearchPlan} as a
 * constant.
 *
 * <p>Every address, length, shift and key width then becomes part of an instruction, which halves
 * the instructions of a lookup, and no index disturbs the profile of another. A copy is unloaded
 * with its index. A template can have no lambda and no nested class, as those name the original.
 *
 * <p>The methods of a copy are padded past the length that HotSpot inlines. Each is then compiled
 * alone and whole; in a large caller the budget for inlining would end halfway, and vectors would
 * be boxed. A method handle would do as much, but costs a fifth more time.
 */
final class SearchSpecializer {
  /** The default of {@code -XX:FreqInlineSize}. */
  private static final int LONGEST_INLINED = 325;

  /** Smaller indexes share one copy with no constant, as a program may open thousands of them. */
  private static final int LEAST_KEYS_FOR_A_COPY = 1 << 12;

  private final Optional<byte[]> code;
  private final Class<?> shared;

  /** Where a JVM cannot read or define classes, the original serves, with the same answers. */
  SearchSpecializer(Class<? extends IntegerSearch> original) {
    code = read(original).map(SearchSpecializer::pad);
    shared = copy(Optional.empty()).orElse(original);
  }

  /** Returns the plan that the caller's class was copied for, if it was. */
  static @Nullable SearchPlan constantOf(MethodHandles.Lookup caller) {
    try {
      Optional<?> plan =
          MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Optional.class);
      return plan == null ? null : (SearchPlan) plan.orElse(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }

  /** Makes a search that passes on to {@code next} whatever it does not answer itself. */
  IntegerSearch instantiate(SearchPlan plan, Header header, IntegerSearch next) {
    Class<?> type =
        header.treeKeys() < LEAST_KEYS_FOR_A_COPY ? shared : copy(Optional.of(plan)).orElse(shared);
    try {
      return (IntegerSearch)
          type.getDeclaredConstructor(SearchPlan.class, Header.class, IntegerSearch.class)
              .newInstance(plan, header, next);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " has lost its constructor; keep it from being shrunk", e);
    }
  }

  private Optional<Class<?>> copy(Optional<SearchPlan> plan) {
    try {
      return code.isEmpty()
          ? Optional.empty()
          : Optional.of(
              MethodHandles.lookup()
                  .defineHiddenClassWithClassData(code.get(), plan, true)
                  .lookupClass());
    } catch (IllegalAccessException | LinkageError e) {
      return Optional.empty();
    }
  }

  private static Optional<byte[]> read(Class<?> type) {
    try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static byte[] pad(byte[] original) {
    CodeTransform padding =
        new CodeTransform() {
          @Override
          public void atStart(CodeBuilder method) {
            for (int i = 0; i < LONGEST_INLINED; i++) {
              method.nop();
            }
          }

          @Override
          public void accept(CodeBuilder method, CodeElement element) {
            method.with(element);
          }
        };
    ClassFile classes =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.ofClassLoading(MethodHandles.lookup())));
    return classes.transformClass(
        classes.parse(original), ClassTransform.transformingMethodBodies(padding));
  }
}
