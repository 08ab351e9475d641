package io.minwep.spark.internal;

import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The step from one set of shards to the next. Tasks write to a subfolder that is this job's alone,
 * and nothing there counts until a new manifest names it. Only then is the older set deleted.
 */
final class Publication implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publication.class);
  private static final String SUBFOLDER = "shards-";
  private static final String SUCCESS = "_SUCCESS";

  final String subfolder = SUBFOLDER + UUID.randomUUID();
  private final Folder folder;
  private final List<String> found;

  Publication(Folder folder) throws IOException {
    this.folder = folder;
    found = folder.list(".");
  }

  boolean findsIndex() {
    return !Manifest.among(found.stream()).isEmpty();
  }

  /** What a failed job left does not count, so that the job can be run again as it is. */
  boolean findsData() {
    return !found.stream().allMatch(name -> name.startsWith(SUBFOLDER));
  }

  /** Unless told to overwrite, refuses to hide what another job has published in the meantime. */
  void publish(Manifest manifest, boolean overwrite) throws IOException {
    String draft = subfolder + "/manifest.tmp";
    folder.write(draft, new ByteArrayInputStream(manifest.encode()));
    List<String> manifests = folder.manifests();
    if (!overwrite && !found.containsAll(manifests)) {
      throw new InvalidInputException(folder, "another job wrote to it while this one ran; run this one again");
    }
    folder.rename(draft, Manifest.nameAfter(manifests, System.currentTimeMillis()));
    folder.write(SUCCESS, InputStream.nullInputStream());
  }

  /**
   * Deletes the older sets, and whatever of this job's is not in use. It asks the folder what is,
   * since a rename that reported a failure may yet have happened.
   */
  @Override
  public void close() {
    try {
      List<String> manifests = folder.manifests();
      List<String> inUse = manifests.isEmpty() ? List.of() : filesOf(manifests.getFirst());
      deleteUnused(subfolder, inUse);
      for (String older : manifests.stream().skip(1).toList()) {
        deleteSet(older, inUse);
      }
    } catch (IOException | InvalidInputException e) {
      LOG.warn("{}: files that no manifest names were left, and can be deleted", folder, e);
    }
  }

  private void deleteSet(String manifest, List<String> inUse) throws IOException {
    try {
      for (String name :
          filesOf(manifest).stream()
              .map(file -> file.replaceFirst("/.*", ""))
              .distinct()
              .toList()) {
        if (name.startsWith(SUBFOLDER)) {
          deleteUnused(name, inUse);
        }
      }
    } finally {
      folder.delete(manifest);
    }
  }

  private void deleteUnused(String name, List<String> inUse) throws IOException {
    if (inUse.stream().noneMatch(file -> file.startsWith(name + "/"))) {
      folder.delete(name);
    }
    for (String file : folder.list(name)) {
      if (!inUse.contains(name + "/" + file)) {
        folder.delete(name + "/" + file);
      }
    }
  }

  private List<String> filesOf(String manifest) throws IOException {
    return new Snapshot(folder, manifest).manifest().shards().stream().map(Shard::file).toList();
  }
}
