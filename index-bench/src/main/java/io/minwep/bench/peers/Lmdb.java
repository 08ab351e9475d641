package io.minwep.bench.peers;

import io.minwep.bench.data.KeyFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/** Keys appended in order so that pages are full, and read in one long transaction. */
final class Lmdb implements Peer, BytesPeer {
  private final Env<ByteBuffer> env;
  private final Dbi<ByteBuffer> table;
  private final Txn<ByteBuffer> reading;
  private final ByteBuffer key =
      ByteBuffer.allocateDirect(LONGEST_KEY).order(ByteOrder.nativeOrder());

  Lmdb(KeyFile keys, Path path) {
    this(keys.unsigned(ByteOrder.nativeOrder()), keys.size() * 32, path, DbiFlags.MDB_INTEGERKEY);
  }

  Lmdb(Iterable<byte[]> keys, long room, Path path) {
    this(keys, room, path, DbiFlags.MDB_CREATE);
  }

  private Lmdb(Iterable<byte[]> keys, long room, Path path, DbiFlags order) {
    System.setProperty("lmdbjava.disable.checks", "true");
    env =
        Env.create()
            .setMapSize(room + (1 << 20))
            .open(path.toFile(), EnvFlags.MDB_NOSUBDIR, EnvFlags.MDB_WRITEMAP, EnvFlags.MDB_NOTLS);
    table = env.openDbi("keys", DbiFlags.MDB_CREATE, order);
    ByteBuffer nothing = ByteBuffer.allocateDirect(0);
    try (Txn<ByteBuffer> writing = env.txnWrite()) {
      try (Cursor<ByteBuffer> cursor = table.openCursor(writing)) {
        for (byte[] next : keys) {
          cursor.put(key.clear().put(next).flip(), nothing, PutFlags.MDB_APPEND);
        }
      }
      writing.commit();
    }
    reading = env.txnRead();
  }

  @Override
  public boolean contains(byte[] wanted) {
    return table.get(reading, key.clear().put(wanted).flip()) != null;
  }

  /** The file is as long as the whole map, most of which is a hole. */
  @Override
  public OptionalLong bytes() {
    return OptionalLong.of((env.info().lastPageNumber + 1) * env.stat().pageSize);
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
