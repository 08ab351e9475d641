package io.minwep.cli;

/**
 * Adds the Vector API to a running JVM. {@code --add-modules} would print a warning about
 * incubation at every start, which no flag turns off.
 */
final class VectorModule {
  private VectorModule() {}

  /** Must come before the first index is opened. Needs the jar's {@code Add-Exports} entry. */
  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // The scalar kernel gives the same answers, and 'minwep info' shows which is in use.
    }
  }
}
