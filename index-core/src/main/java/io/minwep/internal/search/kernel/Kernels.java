package io.minwep.internal.search.kernel;

import io.minwep.Choice;
import io.minwep.internal.Java25;

/** Chooses this JVM's kernel, once. */
public final class Kernels {
  /** Implemented by the Java 25 class that knows whether vectors are usable. */
  interface Selector {
    Choice<Kernel> select();
  }

  private static final Choice<Kernel> CHOICE =
      Java25.load(Kernels.class, "VectorSelector", Selector.class)
          .map(Selector::select)
          .orElseGet(() -> new Choice<>(new ScalarKernel(), Java25.whyMissing()));

  /** The kernel. It is a constant, so calls to it need no dispatch. */
  public static final Kernel KERNEL = CHOICE.value();

  private Kernels() {}

  /** Returns the kernel's name, with why it was chosen or what would allow a faster one. */
  public static Choice<String> describe() {
    return new Choice<>(KERNEL.name(), CHOICE.reason());
  }
}
