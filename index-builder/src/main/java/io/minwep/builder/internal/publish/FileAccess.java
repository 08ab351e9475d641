package io.minwep.builder.internal.publish;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a new index the owner, group and permissions of the one that it replaces, so that the same
 * users can read it and no others. Each is kept only as far as the system allows: an ordinary user
 * cannot give a file away, and some file systems refuse every change.
 */
final class FileAccess {
  private static final Set<PosixFilePermission> OWNER_ONLY = Set.of(OWNER_READ, OWNER_WRITE);

  private interface Change {
    void apply(PosixFileAttributeView file) throws IOException;
  }

  private final Path target;

  /** The old index's attributes as last seen, or null if there was none or it has none. */
  private @Nullable PosixFileAttributes old;

  FileAccess(Path target) {
    this.target = target;
    refresh();
  }

  /** Creates the new file. If it will replace another, it is private until {@link #copyTo}. */
  FileChannel create(Path file) throws IOException {
    if (old == null) {
      return FileChannel.open(file, CREATE_NEW, READ, WRITE);
    }
    Set<PosixFilePermission> mode = EnumSet.copyOf(OWNER_ONLY);
    FileChannel channel = create(file, mode);
    if (attempt(file, view -> view.setPermissions(OWNER_ONLY))) {
      return channel;
    }
    // Without chmod the file would stay private, so it must be created with its final mode.
    channel.close();
    Files.delete(file);
    mode.addAll(old.permissions());
    return create(file, mode);
  }

  /** Copies the attributes. This opens and closes the file, which drops this process's lock. */
  void copyTo(Path file) {
    refresh();
    PosixFileAttributes kept = old;
    if (kept != null) {
      // The group comes first, so that the builder's own group never gets its permissions.
      attempt(file, view -> view.setGroup(kept.group()));
      attempt(file, view -> view.setPermissions(kept.permissions()));
      attempt(file, view -> view.setOwner(kept.owner()));
    }
  }

  private void refresh() {
    try {
      old = Files.readAttributes(target, PosixFileAttributes.class);
    } catch (IOException | UnsupportedOperationException e) {
      // There is no old index now, or this is not a POSIX file system.
    }
  }

  private static FileChannel create(Path file, Set<PosixFilePermission> mode) throws IOException {
    return FileChannel.open(
        file, Set.of(CREATE_NEW, READ, WRITE), PosixFilePermissions.asFileAttribute(mode));
  }

  /** Follows no link, as the folder's owner could put one in the file's place while root builds. */
  private static boolean attempt(Path file, Change change) {
    try {
      change.apply(Files.getFileAttributeView(file, PosixFileAttributeView.class, NOFOLLOW_LINKS));
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
