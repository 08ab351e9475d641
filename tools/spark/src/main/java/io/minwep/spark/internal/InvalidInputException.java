package io.minwep.spark.internal;

/**
 * A fault in what the user gave. A task's is thrown again on the driver, without Spark's wrapping.
 */
final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InvalidInputException(Object place, String causeAndRemedy) {
    super(place + ": " + causeAndRemedy);
  }

  /** Throws the refusal among the causes of a failure, if there is one. */
  static void throwIfIn(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException refusal) {
        throw refusal;
      }
    }
  }
}
