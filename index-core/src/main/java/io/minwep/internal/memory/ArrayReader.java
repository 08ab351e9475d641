package io.minwep.internal.memory;

/**
 * Reads short arrays that all have one length and one type of element. Each method takes the byte
 * offset of an array and an index into it.
 *
 * <p>Keep a reader in a static final field. The JIT then checks an array against its region once,
 * and not once for each element.
 */
public interface ArrayReader {
  /** The greatest size of an array, in bytes. */
  int MAX_BYTES = 4096;

  short getShort(Region region, long array, long index);

  int getInt(Region region, long array, long index);

  long getLong(Region region, long array, long index);
}
