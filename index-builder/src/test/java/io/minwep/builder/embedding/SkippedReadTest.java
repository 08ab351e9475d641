package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A search reads a small number from a truncated file and uses it as an offset. HotSpot skips that
 * read, so the offset is whatever was in the register.
 */
@EnabledOnOs(OS.LINUX)
class SkippedReadTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {Byte.BYTES, Short.BYTES, Integer.BYTES})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theOffsetIsStillChecked(int width) throws Exception {
    List<String> flags =
        List.of(
            "-Xbatch",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,*Victim::follow*",
            "-Dfile=" + folder.resolve("file"));
    Process child = Child.start(List.of(), flags, Victim.class, width);
    assertThat(child.inputReader().lines()).containsExactly("error");
    assertThat(child.waitFor()).isZero();
  }

  static final class Victim {
    private static final Path PATH = Path.of(System.getProperty("file"));

    /**
     * A constant, as in a hot search, and so long that any 32-bit offset is inside. It is sparse.
     */
    private static final Region ZEROS = map(5L << 30);

    private Victim() {}

    public static void main(String[] args) throws IOException {
      int width = Integer.parseInt(args[0]);
      lookUp(width);
      try (RandomAccessFile file = new RandomAccessFile(PATH.toFile(), "rw")) {
        file.setLength(0);
      }
      System.out.println(Truncation.fails(() -> lookUp(width)) ? "error" : "nothing");
    }

    private static void lookUp(int width) {
      for (long key = 0; key < 50_000; key++) {
        if (width == Byte.BYTES) {
          followByte(key);
        } else if (width == Short.BYTES) {
          followShort(key);
        } else {
          followInt(key);
        }
      }
    }

    // The key is used again afterwards, so the read goes to another register than the key's.

    static long followByte(long key) {
      return key + ZEROS.getLong(Byte.toUnsignedLong(ZEROS.getByte(key)));
    }

    static long followShort(long key) {
      return key + ZEROS.getLong(Short.toUnsignedLong(ZEROS.getShort(key)));
    }

    static long followInt(long key) {
      return key + ZEROS.getLong(Integer.toUnsignedLong(ZEROS.getInt(key)));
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
