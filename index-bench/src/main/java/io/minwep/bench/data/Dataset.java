package io.minwep.bench.data;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keys to measure on.
 *
 * @param name the distribution, or the file's name
 * @param id identifies these exact keys in the cache
 * @param bits 32 or 64
 * @param size the number of keys
 * @param keys returns a new iterator over the keys, ascending
 */
public record Dataset(String name, String id, int bits, long size, Supplier<LongSupplier> keys) {
  /** Returns 2<sup>power</sup> generated keys. */
  public static Dataset of(Distribution distribution, int bits, int power) {
    long size = 1L << power;
    String id = distribution + "-" + power + "-" + bits;
    return new Dataset(
        distribution.toString(), id, bits, size, () -> distribution.keys(size, bits));
  }

  /**
   * Reads real, unsigned keys in any order: SOSD's format if the name ends in {@code _uint32} or
   * {@code _uint64}, otherwise one key per line. The keys are shifted into the signed range, which
   * preserves their gaps.
   */
  public static Dataset read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such file; check the path");
    }
    String name = String.valueOf(file.getFileName());
    long[] keys =
        name.matches(".*_uint(32|64)") ? sosd(file, name.endsWith("64") ? 8 : 4) : text(file);
    boolean wide = name.endsWith("_uint64") || Arrays.stream(keys).anyMatch(k -> k >>> 32 != 0);
    long shift = wide ? Long.MIN_VALUE : Integer.MIN_VALUE;
    Arrays.setAll(keys, i -> keys[i] + shift);
    Arrays.parallelSort(keys);
    int distinct = 0;
    for (long key : keys) {
      if (distinct == 0 || key != keys[distinct - 1]) {
        keys[distinct++] = key;
      }
    }
    if (distinct < 2) {
      throw new IOException(file + ": it has fewer than two distinct keys; choose another file");
    }
    String id = name + "-" + distinct + "-" + Integer.toHexString(Arrays.hashCode(keys));
    return new Dataset(
        name, id, wide ? 64 : 32, distinct, () -> Arrays.stream(keys).iterator()::nextLong);
  }

  /** Returns the size of the keys alone, in bytes. */
  public long bytes() {
    return size * bits / Byte.SIZE;
  }

  /** Returns the keys as a file in the folder's cache. */
  public KeyFile writeIn(Scratch folder) throws IOException {
    Path file =
        folder.cached(
            id + ".keys",
            path -> {
              LongSupplier next = keys.get();
              KeyFile.write(path, bits, size, rank -> next.getAsLong());
            });
    return new KeyFile(file, bits);
  }

  private static long[] sosd(Path file, int width) throws IOException {
    try (FileChannel channel = FileChannel.open(file);
        Arena arena = Arena.ofConfined()) {
      MemorySegment bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
      long length = bytes.byteSize() - Long.BYTES;
      if (length < 0 || length % width != 0 || bytes.get(MappedKeys.LONG, 0) != length / width) {
        throw new IOException(
            file + ": its length does not match the count at its start; download it again");
      }
      MemorySegment keys = bytes.asSlice(Long.BYTES);
      return width == Long.BYTES
          ? keys.toArray(MappedKeys.LONG)
          : Arrays.stream(keys.toArray(MappedKeys.INT))
              .mapToLong(Integer::toUnsignedLong)
              .toArray();
    }
  }

  private static long[] text(Path file) throws IOException {
    long[] line = {0};
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines
          .peek(text -> line[0]++)
          .filter(text -> !text.isBlank())
          .mapToLong(text -> Long.parseUnsignedLong(text.strip()))
          .toArray();
    } catch (NumberFormatException e) {
      throw new IOException(
          file
              + ", line "
              + line[0]
              + ": this is not an unsigned integer; write one on each line, in ASCII",
          e);
    }
  }
}
