package io.minwep.bench.peers;

import io.minwep.bench.data.ByteDataset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.EnvOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/**
 * One SST file in a read-only database, set up for point lookups in memory: mapped, uncompressed,
 * with a Bloom filter and a hash index in each block, and no checksums on reading.
 */
final class Rocks implements Peer, BytesPeer {
  private final Options options;
  private final ReadOptions reading;
  private final RocksDB database;
  private final ByteBuffer key = ByteBuffer.allocateDirect(ByteDataset.MAX_KEY_BYTES);
  private final ByteBuffer value = ByteBuffer.allocateDirect(Integer.BYTES);

  private Rocks(Path path) throws RocksDBException {
    options = newOptions();
    database = RocksDB.openReadOnly(options, path.toString());
    database.verifyChecksum(); // Brings every page into the mapping.
    reading = new ReadOptions().setVerifyChecksums(false);
  }

  static Rocks open(Path path) throws IOException {
    try {
      return new Rocks(path);
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
  }

  static void write(List<byte[]> keys, boolean values, Path path) throws IOException {
    ByteBuffer key = ByteBuffer.allocateDirect(ByteDataset.MAX_KEY_BYTES);
    ByteBuffer value = ByteBuffer.allocateDirect(Integer.BYTES);
    String table = path + ".sst";
    try (Options options = newOptions();
        EnvOptions environment = new EnvOptions();
        SstFileWriter writer = new SstFileWriter(environment, options);
        RocksDB database = RocksDB.open(options, path.toString());
        IngestExternalFileOptions move = new IngestExternalFileOptions()) {
      writer.open(table);
      for (int rank = 0; rank < keys.size(); rank++) {
        value.clear().putInt(0, rank).limit(values ? Integer.BYTES : 0);
        writer.put(key.clear().put(keys.get(rank)).flip(), value);
      }
      writer.finish();
      database.ingestExternalFile(List.of(table), move.setMoveFiles(true));
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
  }

  private static Options newOptions() {
    RocksDB.loadLibrary();
    return new Options()
        .setCreateIfMissing(true)
        .setAllowMmapReads(true)
        .setCompressionType(CompressionType.NO_COMPRESSION)
        .setTableFormatConfig(
            new BlockBasedTableConfig()
                .setNoBlockCache(true)
                .setFilterPolicy(new BloomFilter(10))
                .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash));
  }

  @Override
  public boolean contains(long wanted) throws IOException {
    return holds(key.clear().putLong(wanted ^ Long.MIN_VALUE).flip());
  }

  @Override
  public boolean contains(byte[] wanted) throws IOException {
    return holds(key.clear().put(wanted).flip());
  }

  @Override
  public long get(byte[] wanted) throws IOException {
    return contains(wanted) ? value.getInt(0) : -1;
  }

  @Override
  public void close() {
    database.close();
    reading.close();
    options.close();
  }

  private boolean holds(ByteBuffer wanted) throws IOException {
    try {
      return database.get(reading, wanted, value.clear()) != RocksDB.NOT_FOUND;
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
  }
}
