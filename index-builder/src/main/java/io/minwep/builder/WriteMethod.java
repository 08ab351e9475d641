package io.minwep.builder;

/**
 * How a builder's bytes reach the file. The file is the same either way.
 *
 * <pre>{@code
 * IndexBuilder.create(path, BuildOptions.defaults().withWriteMethod(WriteMethod.MAPPED));
 * }</pre>
 */
public enum WriteMethod {
  /** Through a {@code FileChannel}: the faster, with no library or flag needed. */
  CHANNEL,

  /**
   * Through Chronicle's {@code MappedBytes}. That needs {@code chronicle-bytes} on the class path,
   * {@code --add-opens java.base/java.lang.reflect=ALL-UNNAMED} and {@code --add-exports
   * java.base/sun.nio.ch=ALL-UNNAMED}.
   */
  MAPPED
}
