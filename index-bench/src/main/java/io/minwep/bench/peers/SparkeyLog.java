package io.minwep.bench.peers;

import com.spotify.sparkey.Sparkey;
import com.spotify.sparkey.SparkeyReader;
import com.spotify.sparkey.SparkeyWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** An uncompressed log and its hash index, through the reader for one thread. */
final class SparkeyLog implements Peer, BytesPeer {
  private final SparkeyReader reader;
  private final byte[] key = new byte[Long.BYTES];
  private final ByteBuffer view = ByteBuffer.wrap(key);

  SparkeyLog(Iterable<byte[]> keys, Path path) throws IOException {
    try (SparkeyWriter writer = Sparkey.createNew(path.toFile())) {
      byte[] nothing = {};
      for (byte[] next : keys) {
        writer.put(next, nothing);
      }
      writer.setFsync(true);
      writer.writeHash();
    }
    reader = Sparkey.openSingleThreadedReader(path.toFile());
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
  public void close() {
    reader.close();
  }
}
