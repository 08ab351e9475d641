package io.minwep.spark.internal;

import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Shard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces a folder's shards atomically. Tasks write to this job's own subfolder, which readers
 * ignore until a new manifest lists its files. Only then are old shards deleted, but not the latest
 * sets, which running queries may be reading.
 */
final class Publication implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Publication.class);
  private static final String SUBFOLDER = "shards-";
  private static final String SUCCESS = "_SUCCESS";

  final String subfolder = SUBFOLDER + UUID.randomUUID();
  private final Folder folder;
  private final List<String> initialFiles;
  private final long keepPrevious;
  private boolean published;

  Publication(Folder folder, long keepPrevious) throws IOException {
    this.keepPrevious = keepPrevious;
    this.folder = folder;
    initialFiles = folder.list(Folder.SELF);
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
    published = true;
    folder.write(SUCCESS, InputStream.nullInputStream());
  }

  /**
   * Deletes this job's files that no manifest lists and, if it published, the sets that are too old
   * to keep. It rereads the manifests from the folder, because a rename that reported a failure may
   * still have happened.
   */
  @Override
  public void close() {
    try {
      List<String> manifests = folder.manifests();
      int kept = (int) Math.min(manifests.size(), published ? keepPrevious + 1 : Long.MAX_VALUE);
      List<String> inUse = new ArrayList<>();
      for (String manifest : manifests.subList(0, kept)) {
        inUse.addAll(filesOf(manifest, manifests.get(0)));
      }
      deleteUnused(subfolder, inUse);
      for (String older : manifests.subList(kept, manifests.size())) {
        deleteSet(filesOf(older, manifests.get(0)), inUse);
        folder.delete(older);
      }
    } catch (IOException | InvalidInputException e) {
      LOG.warn("{}: files that no manifest names were left, and can be deleted", folder, e);
    }
  }

  private void deleteSet(List<String> files, List<String> inUse) throws IOException {
    for (String name :
        files.stream().map(file -> file.replaceFirst("/.*", "")).distinct().toList()) {
      if (name.startsWith(SUBFOLDER)) {
        deleteUnused(name, inUse);
      }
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

  /** A damaged manifest that has been replaced lists nothing, so it cannot block every cleanup. */
  private List<String> filesOf(String manifest, String current) throws IOException {
    try {
      return new Snapshot(folder, manifest).manifest().shards().stream().map(Shard::file).toList();
    } catch (InvalidInputException e) {
      if (manifest.equals(current)) {
        throw e;
      }
      LOG.warn("{}: the shards of a damaged manifest were left, and can be deleted", folder, e);
      return List.of();
    }
  }
}
