package io.minwep.bench.peers;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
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
  private final ByteBuffer key = ByteBuffer.allocateDirect(LONGEST_KEY);
  private final ByteBuffer value = ByteBuffer.allocateDirect(1);

  private Rocks(Iterable<byte[]> keys, Path path) throws IOException, RocksDBException {
    options =
        new Options()
            .setCreateIfMissing(true)
            .setAllowMmapReads(true)
            .setCompressionType(CompressionType.NO_COMPRESSION)
            .setTableFormatConfig(
                new BlockBasedTableConfig()
                    .setNoBlockCache(true)
                    .setFilterPolicy(new BloomFilter(10))
                    .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash));
    String table = path + ".sst";
    try (EnvOptions environment = new EnvOptions();
        SstFileWriter writer = new SstFileWriter(environment, options)) {
      writer.open(table);
      for (byte[] next : keys) {
        writer.put(key.clear().put(next).flip(), value.limit(0));
      }
      writer.finish();
    }
    try (RocksDB loading = RocksDB.open(options, path.toString());
        IngestExternalFileOptions move = new IngestExternalFileOptions()) {
      loading.ingestExternalFile(List.of(table), move.setMoveFiles(true));
    }
    // The writer drops what it has written from the page cache. Bring it back, then into the map.
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "*.sst")) {
      for (Path file : files) {
        Files.copy(file, OutputStream.nullOutputStream());
      }
    }
    database = RocksDB.openReadOnly(options, path.toString());
    database.verifyChecksum();
    reading = new ReadOptions().setVerifyChecksums(false);
  }

  static Rocks open(Iterable<byte[]> keys, Path path) throws IOException {
    RocksDB.loadLibrary();
    try {
      return new Rocks(keys, path);
    } catch (RocksDBException e) {
      throw new IOException(e);
    }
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
