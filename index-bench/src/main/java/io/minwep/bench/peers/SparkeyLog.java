package io.minwep.bench.peers;

import com.spotify.sparkey.Sparkey;
import com.spotify.sparkey.SparkeyReader;
import com.spotify.sparkey.SparkeyWriter;
import io.minwep.bench.data.KeyFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** An uncompressed log and its hash index, through the reader for one thread. */
final class SparkeyLog implements Peer {
  private final SparkeyReader reader;
  private final byte[] key = new byte[Long.BYTES];
  private final ByteBuffer view = ByteBuffer.wrap(key);

  SparkeyLog(KeyFile keys, Path path) throws IOException {
    try (SparkeyWriter writer = Sparkey.createNew(path.toFile())) {
      byte[] nothing = {};
      for (long rank = 0; rank < keys.size(); rank++) {
        view.putLong(0, keys.get(rank));
        writer.put(key, nothing);
      }
      writer.setFsync(true);
      writer.writeHash();
    }
    reader = Sparkey.openSingleThreadedReader(path.toFile());
  }

  @Override
  public boolean contains(long wanted) throws IOException {
    view.putLong(0, wanted);
    return reader.getAsEntry(key) != null;
  }

  @Override
  public void close() {
    reader.close();
  }
}
