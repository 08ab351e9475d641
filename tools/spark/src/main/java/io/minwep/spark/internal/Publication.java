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
 * Replaces a folder's shards atomically. Tasks write to this job's own subfolder, which readers
 * ignore until a new manifest lists its files. Only then are the old shards deleted.
 */
final class Publication implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publication.class);
  private static final String SUBFOLDER = "shards-";
  private static final String SUCCESS = "_SUCCESS";

  final String subfolder = SUBFOLDER + UUID.randomUUID();
  private final Folder folder;
  private final List<String> initialFiles;

  Publication(Folder folder) throws IOException {
    this.folder = folder;
    initialFiles = folder.list(".");
  }

  boolean hasIndex() {
    return !Manifest.among(initialFiles.stream()).isEmpty();
  }

  /**
   * Tells whether the folder has data. A failed job's subfolder is ignored, so the job can be
   * rerun.
   */
  boolean hasData() {
    return !initialFiles.stream().allMatch(name -> name.startsWith(SUBFOLDER));
  }

  /** Publishes the manifest, or fails if another job has published meanwhile. */
  void publish(Manifest manifest) throws IOException {
    String tempManifest = subfolder + "/manifest.tmp";
    folder.write(tempManifest, new ByteArrayInputStream(manifest.encode()));
    List<String> manifests = folder.manifests();
    if (!initialFiles.containsAll(manifests)) {
      throw new InvalidInputException(
          folder, "another job wrote to it while this one ran; run this one again");
    }
    folder.rename(tempManifest, Manifest.nameAfter(manifests, System.currentTimeMillis()));
    folder.write(SUCCESS, InputStream.nullInputStream());
  }

  /**
   * Deletes old shards, and this job's files that the current manifest does not list. It rereads
   * the manifest from the folder, because a rename that reported a failure may still have happened.
   */
  @Override
  public void close() {
    try {
      List<String> manifests = folder.manifests();
      List<String> inUse = manifests.isEmpty() ? List.of() : filesOf(manifests.get(0));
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
