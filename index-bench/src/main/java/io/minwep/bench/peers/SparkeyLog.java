package io.minwep.bench.peers;

import com.spotify.sparkey.Sparkey;
import com.spotify.sparkey.SparkeyReader;
import com.spotify.sparkey.SparkeyWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Sparkey's uncompressed log and its hash index, read through its single-threaded reader. */
final class SparkeyLog implements Peer, BytesPeer {
  private final SparkeyReader reader;
  private final byte[] key = new byte[Long.BYTES];
  private final ByteBuffer view = ByteBuffer.wrap(key);

  SparkeyLog(Path folder) throws IOException {
    reader = Sparkey.openSingleThreadedReader(folder.resolve("keys").toFile());
  }

  static void write(List<byte[]> keys, boolean values, Path folder) throws IOException {
    ByteBuffer value = ByteBuffer.allocate(Integer.BYTES);
    byte[] nothing = {};
    try (SparkeyWriter writer =
        Sparkey.createNew(Files.createDirectory(folder).resolve("keys").toFile())) {
      for (int rank = 0; rank < keys.size(); rank++) {
        writer.put(keys.get(rank), values ? value.putInt(0, rank).array() : nothing);
      }
      writer.setFsync(true);
      writer.writeHash();
    }
  }

  @Override
  public boolean contains(long wanted) throws IOException {
    view.putLong(0, wanted ^ Long.MIN_VALUE);
    return contains(key);
  }

  @Override
  public boolean contains(byte[] wanted) throws IOException {
    return reader.getAsEntry(wanted) != null;
  }

  @Override
  public long get(byte[] wanted) throws IOException {
    byte[] value = reader.getAsByteArray(wanted);
    return value == null ? -1 : ByteBuffer.wrap(value).getInt();
  }

  @Override
  public void close() {
    reader.close();
  }
}
