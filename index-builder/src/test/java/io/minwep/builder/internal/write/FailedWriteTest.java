package io.minwep.builder.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.Profile;
import io.minwep.builder.internal.publish.ChannelSink;
import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailedWriteTest {
  private static final long[] KEYS = LongStream.range(0, 900_000).toArray();

  @TempDir Path folder;

  /** The expected counts are none, the right one, and one that makes the tree be written twice. */
  @ParameterizedTest
  @ValueSource(longs = {0, 900_000, 5_000_000})
  void aFailureAtEachWriteInTurnLeavesOnlyTheOldFile(long expected) throws IOException {
    Path target = Files.writeString(folder.resolve("index"), "old");
    int failing = 0;
    for (; !builds(target, expected, failing); failing++) {
      assertThat(target).hasContent("old");
      try (Stream<Path> files = Files.list(folder)) {
        assertThat(files).containsExactly(target);
      }
    }
    assertThat(failing).isGreaterThan(5);
    assertThat(Files.size(target)).isGreaterThan(8L * KEYS.length);
  }

  private static boolean builds(Path target, long expected, int failing) {
    Sink.Opener opener = (path, channel) -> failingAt(failing, new ChannelSink(channel));
    try (IndexWriter writer =
        new IndexWriter(
            TempFolder.beside(target),
            KeyEncoding.I64,
            Profile.BALANCED,
            Metadata.NONE,
            expected,
            opener)) {
      writer.add(KEYS, KEYS.length);
      writer.publish();
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessageContainingAll(target.toString(), "Input/output error");
      return false;
    }
  }

  /** The failing write gets halfway. Releasing stands for a write-back that fails later. */
  private static Sink failingAt(int failing, Sink real) {
    return new Sink() {
      private int calls;

      @Override
      public void write(ByteBuffer bytes, long offset) throws IOException {
        real.write(calls == failing ? bytes.limit(bytes.limit() / 2) : bytes, offset);
        count();
      }

      @Override
      public void release() throws IOException {
        real.release();
        count();
      }

      private void count() throws IOException {
        if (calls++ == failing) {
          throw new IOException("Input/output error");
        }
      }
    };
  }
}
