package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/** Integer keys, appended in order so that pages are full, and read in one long transaction. */
final class Lmdb implements Peer {
  private final Env<ByteBuffer> env;
  private final Dbi<ByteBuffer> table;
  private final Txn<ByteBuffer> reading;
  private final ByteBuffer key = ByteBuffer.allocateDirect(8).order(ByteOrder.nativeOrder());

  Lmdb(KeyFile keys, Path path) {
    System.setProperty("lmdbjava.disable.checks", "true");
    env =
        Env.create()
            .setMapSize(keys.size() * 32 + (1 << 20))
            .open(path.toFile(), EnvFlags.MDB_NOSUBDIR, EnvFlags.MDB_WRITEMAP, EnvFlags.MDB_NOTLS);
    table = env.openDbi("keys", DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY);
    ByteBuffer nothing = ByteBuffer.allocateDirect(0);
    try (Txn<ByteBuffer> writing = env.txnWrite()) {
      try (Cursor<ByteBuffer> cursor = table.openCursor(writing)) {
        for (long rank = 0; rank < keys.size(); rank++) {
          cursor.put(unsigned(keys.get(rank)), nothing, PutFlags.MDB_APPEND);
        }
      }
      writing.commit();
    }
    reading = env.txnRead();
  }

  @Override
  public boolean contains(long wanted) {
    return table.get(reading, unsigned(wanted)) != null;
  }

  @Override
  public void close() {
    reading.close();
    env.close();
  }

  private ByteBuffer unsigned(long signed) {
    return key.putLong(0, signed ^ Long.MIN_VALUE);
  }
}
