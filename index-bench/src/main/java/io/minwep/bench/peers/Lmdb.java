package io.minwep.bench.peers;

import static java.nio.file.StandardOpenOption.WRITE;

import io.minwep.bench.data.ByteDataset;
import io.minwep.bench.data.MappedKeys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/** LMDB, with keys appended in order so that pages are full, and read in one long transaction. */
final class Lmdb implements Peer, BytesPeer {
  /** An upper bound on what LMDB stores for a key besides its bytes. */
  private static final int ENTRY_BYTES = 32;

  static {
    System.setProperty("lmdbjava.disable.checks", "true");
  }

  private final Env<ByteBuffer> env;
  private final Dbi<ByteBuffer> table;
  private final Txn<ByteBuffer> reading;
  private final ByteBuffer key =
      ByteBuffer.allocateDirect(ByteDataset.MAX_KEY_BYTES).order(ByteOrder.nativeOrder());

  Lmdb(Path path, boolean integerKeys) {
    env = openEnv(path, path.toFile().length());
    table = openTable(env, integerKeys);
    reading = env.txnRead();
  }

  static void write(MappedKeys keys, Path path) throws IOException {
    write(
        keys.unsigned(ByteOrder.nativeOrder()), /* integerKeys= */ true, /* values= */ false, path);
  }

  static void write(List<byte[]> keys, boolean values, Path path) throws IOException {
    write(keys, /* integerKeys= */ false, values, path);
  }

  private static void write(List<byte[]> keys, boolean integerKeys, boolean values, Path path)
      throws IOException {
    ByteBuffer key = ByteBuffer.allocateDirect(ByteDataset.MAX_KEY_BYTES);
    ByteBuffer value = ByteBuffer.allocateDirect(Integer.BYTES);
    long used;
    try (Env<ByteBuffer> env =
        openEnv(path, keys.stream().mapToLong(next -> 2L * next.length + ENTRY_BYTES).sum())) {
      Dbi<ByteBuffer> table = openTable(env, integerKeys);
      try (Txn<ByteBuffer> writing = env.txnWrite()) {
        try (Cursor<ByteBuffer> cursor = table.openCursor(writing)) {
          for (int rank = 0; rank < keys.size(); rank++) {
            value.clear().putInt(0, rank).limit(values ? Integer.BYTES : 0);
            cursor.put(key.clear().put(keys.get(rank)).flip(), value, PutFlags.MDB_APPEND);
          }
        }
        writing.commit();
      }
      used = (env.info().lastPageNumber + 1) * env.stat().pageSize;
    }
    // The file is as long as the whole map, most of which is a hole.
    try (FileChannel file = FileChannel.open(path, WRITE)) {
      file.truncate(used);
    }
  }

  @Override
  public boolean contains(byte[] wanted) {
    return table.get(reading, key.clear().put(wanted).flip()) != null;
  }

  @Override
  public boolean contains(long wanted) {
    return table.get(reading, key.putLong(0, wanted ^ Long.MIN_VALUE).limit(Long.BYTES)) != null;
  }

  @Override
  public long get(byte[] wanted) {
    ByteBuffer value = table.get(reading, key.clear().put(wanted).flip());
    return value == null ? -1 : value.getInt(0);
  }

  @Override
  public void close() {
    reading.close();
    env.close();
  }

  /** Only a new file gets a writable map, since that extends the file to the size of the map. */
  private static Env<ByteBuffer> openEnv(Path path, long bytes) {
    return Env.create()
        .setMapSize(bytes + (1 << 20))
        .open(
            path.toFile(),
            EnvFlags.MDB_NOSUBDIR,
            EnvFlags.MDB_NOTLS,
            Files.exists(path) ? EnvFlags.MDB_NOSYNC : EnvFlags.MDB_WRITEMAP);
  }

  private static Dbi<ByteBuffer> openTable(Env<ByteBuffer> env, boolean integerKeys) {
    return integerKeys
        ? env.openDbi("keys", DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY)
        : env.openDbi("keys", DbiFlags.MDB_CREATE);
  }
}
