package io.minwep;

import java.io.IOException;

/**
 * A file is not an index that this release can read: it is foreign, truncated, damaged or too new.
 *
 * <pre>{@code
 * try (Index index = Index.open(path)) {
 *   index.verify();
 * } catch (IndexFormatException e) {
 *   log.warn(e.getMessage()); // names the file, the cause and the remedy
 * }
 * }</pre>
 */
public final class IndexFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message is the source, such as a path, and then the problem. */
  public IndexFormatException(String source, String problem) {
    super(source + ": " + problem);
  }
}
