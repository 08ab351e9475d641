package io.minwep.internal;

/** For calls through method handles, which declare every exception. */
public final class Unchecked {
  private Unchecked() {}

  /** Returns or throws the failure of a method that has no checked exception. */
  public static RuntimeException of(Throwable failure) {
    return switch (failure) {
      case RuntimeException e -> e;
      case Error e -> throw e;
      default -> throw new AssertionError("an undeclared exception", failure);
    };
  }
}
