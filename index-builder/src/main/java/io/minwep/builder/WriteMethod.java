package io.minwep.builder;

/**
 * How a builder's bytes reach the file. The file is the same either way.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withWriteMethod(WriteMethod.MAPPED));
 * }</pre>
 */
public enum WriteMethod {
  /** Through a {@code FileChannel}: the faster method, which needs no library or flag. */
  CHANNEL,

  /**
   * Through Chronicle's {@code MappedBytes}. That needs {@code chronicle-bytes} on the class path,
   * and some JVM flags; starting a build without them throws an {@link IllegalStateException} that
   * names them.
   */
  MAPPED
}
