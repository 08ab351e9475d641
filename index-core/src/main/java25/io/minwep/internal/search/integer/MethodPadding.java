package io.minwep.internal.search.integer;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessFlag;
import java.util.Set;

/**
 * Pads the methods of a class, except private ones, with no-ops until it is too long for HotSpot to
 * inline.
 *
 * <p>Each method is then compiled on its own, with its whole inlining budget. Inside a large caller
 * the budget would run out halfway, and vectors would be boxed. Calling through a method handle
 * would have the same effect, but takes a fifth more time.
 */
final class MethodPadding implements Specializer.Padding, CodeTransform {
  /** The default of {@code -XX:FreqInlineSize}. */
  private static final int MAX_INLINED_BYTES = 325;

  @Override
  public byte[] apply(byte[] classFile, Set<String> except) {
    ClassFile classes =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.ofClassLoading(MethodHandles.lookup())));
    return classes.transformClass(
        classes.parse(classFile),
        ClassTransform.transformingMethodBodies(
            method ->
                !method.flags().has(AccessFlag.PRIVATE)
                    && !except.contains(method.methodName().stringValue()),
            this));
  }

  @Override
  public void atStart(CodeBuilder method) {
    for (int i = 0; i < MAX_INLINED_BYTES; i++) {
      method.nop();
    }
  }

  @Override
  public void accept(CodeBuilder method, CodeElement element) {
    method.with(element);
  }
}
