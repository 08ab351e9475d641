package io.minwep;

/**
 * A setting that depends on the host: what the index got, and why.
 *
 * <pre>{@code
 * log.info("kernel " + index.kernel());
 * // kernel scalar: the JVM was started without --add-modules jdk.incubator.vector
 * }</pre>
 *
 * @param <T> the kind of thing chosen
 * @param value what is in use
 * @param reason a sentence for people, whose wording may change
 */
public record Choice<T>(T value, String reason) {
  @Override
  public String toString() {
    return value + ": " + reason;
  }
}
