package io.minwep.spark.internal;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.io.IOException;
import java.util.List;

/** One version of a folder's index: a manifest, and the shards that it lists. */
final class Snapshot extends IndexVersion {
  private static final long serialVersionUID = 1;

  Snapshot(Folder folder, String name) throws IOException {
    super(folder, name, Integer.MAX_VALUE);
  }

  static Snapshot latest(Folder folder) throws IOException {
    List<String> manifests = folder.manifests();
    if (manifests.isEmpty()) {
      throw new InvalidInputException(
          folder, "there is no index here; check the path, or let the job that writes it finish");
    }
    return new Snapshot(folder, manifests.get(0));
  }

  Schema schema() {
    return Schema.of(folder, manifest());
  }

  @Override
  Manifest decode(byte[] description) throws FormatViolation {
    return Manifest.decode(description);
  }

  @Override
  void check(int number, Header header) throws FormatViolation {
    manifest().check(number, header);
  }

  @Override
  String missing(int number) {
    return Shard.missing(number)
        + "; to let a query outlast more writes, raise their keep-previous";
  }
}
