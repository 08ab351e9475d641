package io.minwep.internal.format;

/**
 * What is wrong with a file's bytes and what to do about it. Whoever catches it adds the file's
 * name.
 */
public final class FormatViolation extends Exception {
  private static final long serialVersionUID = 1;

  private final String problem;

  FormatViolation(String problem) {
    super(problem);
    this.problem = problem;
  }

  /** Returns the cause and the remedy. */
  public String problem() {
    return problem;
  }

  /** Describes a file whose bytes are no longer those that were written. */
  public static FormatViolation damaged(String detail) {
    return new FormatViolation("the index is damaged: " + detail + "; copy it again or rebuild it");
  }

  static void require(boolean rule, String detail) throws FormatViolation {
    if (!rule) {
      throw damaged(detail);
    }
  }

  /** Describes a file that uses something this release does not know. */
  static FormatViolation tooNew(String detail) {
    return new FormatViolation(
        "the index was written by a newer minwep: "
            + detail
            + "; upgrade minwep, or rebuild the index with this release");
  }
}
