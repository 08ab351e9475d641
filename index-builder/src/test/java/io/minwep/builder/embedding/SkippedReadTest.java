package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.memory.ArrayReader;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * HotSpot skips a compiled read of a truncated file, and goes on with whatever was in the register.
 * Every read of the memory seam must survive that, whatever its caller does with the value.
 */
@EnabledOnOs(OS.LINUX)
class SkippedReadTest {
  @TempDir Path folder;

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void noUseOfAReadCrashesTheJvm() throws Exception {
    List<String> flags =
        List.of(
            "-Xbatch",
            "-XX:-TieredCompilation",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,*Victim::lambda$uses*",
            "-Dfile=" + folder.resolve("file"));

    Process child = Child.start(List.of(), flags, Victim.class);
    List<String> lines = child.inputReader().lines().toList();

    assertThat(child.waitFor()).as("the exit code (134 is a crash) after %s", lines).isZero();
    assertThat(lines).isNotEmpty().allMatch(line -> line.endsWith(": error"));
  }

  static final class Victim {
    private static final Path PATH = Path.of(System.getProperty("file"));

    /**
     * A constant, as in a hot search, and so long that any 32-bit offset is inside. It is sparse.
     */
    private static final Region ZEROS = map(5L << 30);

    private static final ArrayReader SHORTS = Platform.CURRENT.arrayReader(8, Short.BYTES);
    private static final ArrayReader INTS = Platform.CURRENT.arrayReader(8, Integer.BYTES);

    private Victim() {}

    public static void main(String[] args) throws IOException {
      Map<String, LongUnaryOperator> uses = uses();
      uses.values().forEach(Victim::repeat);
      try (RandomAccessFile file = new RandomAccessFile(PATH.toFile(), "rw")) {
        file.setLength(0);
      }
      uses.forEach(
          (name, use) -> {
            System.out.print(name + ": ");
            System.out.println(Truncation.fails(() -> repeat(use)) ? "error" : "nothing");
          });
    }

    /**
     * The key is used again afterwards, so that the read goes to another register than the key's.
     */
    private static Map<String, LongUnaryOperator> uses() {
      Map<String, LongUnaryOperator> uses = new LinkedHashMap<>();
      uses.put("widened byte", key -> key - ZEROS.getByte(key));
      uses.put("widened short", key -> key - ZEROS.getShort(key));
      uses.put("widened int", key -> key - ZEROS.getInt(key));
      uses.put("widened short element", key -> key - SHORTS.getShort(ZEROS, key, 3));
      uses.put("widened int element", key -> key - INTS.getInt(ZEROS, key, 3));
      uses.put("byte as offset", key -> key + ZEROS.getLong(ZEROS.getByte(key) & 0xffL));
      uses.put("short as offset", key -> key + ZEROS.getLong(ZEROS.getShort(key) & 0xffffL));
      uses.put("int as offset", key -> key + ZEROS.getLong(ZEROS.getInt(key) & 0xffffffffL));
      uses.put(
          "short element as offset",
          key -> key + ZEROS.getLong(SHORTS.getShort(ZEROS, key, 3) & 0xffffL));
      uses.put(
          "int element as offset",
          key -> key + ZEROS.getLong(INTS.getInt(ZEROS, key, 3) & 0xffffffffL));
      // Reads of eight bytes are not guarded. These are the instructions that C2 can fuse them
      // into.
      uses.put("narrowed long", key -> key - (int) ZEROS.getLong(key));
      uses.put("tested long", key -> (ZEROS.getLong(key) & 0x12345678L) == 0 ? key : -key);
      uses.put("compared long", key -> ZEROS.getLong(key) == 0x12345678L ? key : -key);
      uses.put("multiplied long", key -> key + ZEROS.getLong(key) * 0x12345678L);
      uses.put("shifted long", key -> key + (ZEROS.getLong(key) >>> key));
      uses.put("long shifted up", key -> key + (ZEROS.getLong(key) << key));
      uses.put("low bits of a long", key -> key + (ZEROS.getLong(key) & 0xfffL));
      uses.put("long under a mask", key -> key + (~key & ZEROS.getLong(key)));
      uses.put("rotated long", key -> key + Long.rotateLeft(ZEROS.getLong(key), 7));
      uses.put("reversed long", key -> key + Long.reverseBytes(ZEROS.getLong(key)));
      uses.put(
          "bit count as offset", key -> key + ZEROS.getLong(Long.bitCount(ZEROS.getLong(key))));
      uses.put(
          "zero count as offset",
          key -> key + ZEROS.getLong(Long.numberOfTrailingZeros(ZEROS.getLong(key))));
      return uses;
    }

    /** Twice as often as C2 needs. */
    private static void repeat(LongUnaryOperator use) {
      for (long key = 0; key < 20_000; key++) {
        long unused = use.applyAsLong(key);
      }
    }

    private static Region map(long length) {
      try (RandomAccessFile file = new RandomAccessFile(PATH.toFile(), "rw")) {
        file.setLength(length);
        return Platform.CURRENT.newScope().map(file.getChannel(), PATH, length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
