package io.minwep.internal.search;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * One file's own copy of a class, in which its {@link Plan} is a constant.
 *
 * <p>Every address, length, shift and key width then becomes part of an instruction, which halves
 * the instructions of a lookup, and no index disturbs the profile of another. The copy is a hidden
 * class, unloaded with its index.
 *
 * <p>Its methods are reached through handles, which the compiler does not inline. So each is
 * compiled alone and whole, where in a large caller the budget for inlining would end halfway.
 */
final class Copy {
  /** Smaller indexes share the original class, as a program may open thousands of them. */
  private static final int LEAST_KEYS = 1 << 12;

  private final Class<?> type;

  Copy(Class<?> template, Plan plan) {
    type = plan.tree().lastRank() + 1 < LEAST_KEYS ? template : define(template, plan);
  }

  /** Returns the plan that the caller's class was copied for, or null in the original. */
  static @Nullable Plan planOf(MethodHandles.Lookup caller) {
    try {
      return MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Plan.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class can always read its own data", e);
    }
  }

  /** Finds a static method that takes a plan and then these parameters. */
  MethodHandle method(Class<?> result, String name, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findStatic(type, name, MethodType.methodType(result, Plan.class, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " is missing; keep minwep's classes from being shrunk", e);
    }
  }

  /** Where a JVM cannot read or define classes, the original gives the same answers. */
  private static Class<?> define(Class<?> template, Plan plan) {
    try (InputStream code = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      return code == null
          ? template
          : MethodHandles.lookup()
              .defineHiddenClassWithClassData(code.readAllBytes(), plan, true)
              .lookupClass();
    } catch (IOException | IllegalAccessException | LinkageError e) {
      return template;
    }
  }
}
