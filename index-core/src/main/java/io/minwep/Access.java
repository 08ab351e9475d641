package io.minwep;

/**
 * How the operating system should read those parts of an index that are not yet in memory.
 *
 * <pre>{@code
 * Index.open(path, IndexOptions.defaults().withAccess(Access.RANDOM));
 * }</pre>
 *
 * <p>All but {@link #NORMAL} need Java 25, Linux and {@code --enable-native-access}; {@link
 * Index#access} tells what was granted.
 */
public enum Access {
  /** Leave it to the system, which reads ahead. */
  NORMAL,

  /** A page at a time: for an index larger than memory, or a few lookups in a cold one. */
  RANDOM,

  /** 2 MiB at a time, mapped as huge pages where the file system can: for an index that fits. */
  HUGE_PAGES
}
