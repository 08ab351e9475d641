package io.minwep.spark.internal;

/**
 * An error in the user's data or options. If a task throws it, the driver unwraps and rethrows it.
 */
final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InvalidInputException(Object source, String causeAndRemedy) {
    super(source + ": " + causeAndRemedy);
  }

  /** Rethrows the first exception of this type in a chain of causes, if there is one. */
  static void rethrowIfCause(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException invalid) {
        throw invalid;
      }
    }
  }
}
