package io.minwep.spark.internal;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** One version of an index file, presented as a single shard that owns every key. */
final class SingleFile extends IndexVersion {
  private static final long serialVersionUID = 1;

  SingleFile(Folder path) throws IOException {
    super(path, Folder.SELF, Header.PAGE);
  }

  @Override
  Manifest decode(byte[] description) throws FormatViolation {
    Header header = Header.decode(description);
    byte[] noBound = {};
    Shard whole =
        new Shard(
            Folder.SELF, header.keys(), header.fileLength(), header.checksum(), noBound, noBound);
    return new Manifest(header.encoding(), header.valueType(), Map.of(), List.of(whole));
  }

  @Override
  void check(int number, Header header) {
    if (header.checksum() != manifest().shards().get(number).checksum()) {
      throw new InvalidInputException(
          this,
          "the file was replaced after the query was analysed; run the query again, and give each"
              + " version a name of its own");
    }
  }

  @Override
  String missing(int number) {
    return "the file is missing on this host; put it where every executor can read it, or if it was"
        + " deleted, run the query again";
  }
}
