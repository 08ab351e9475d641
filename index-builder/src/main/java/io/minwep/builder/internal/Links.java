package io.minwep.builder.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/** Follows a symbolic link that was named as a build's output. */
public final class Links {
  /** Linux's own limit. It is reached only if the links change while they are followed. */
  private static final int MAX_LINKS = 40;

  private Links() {}

  /** Returns the file that a path leads to, which need not exist yet; for no link, the path. */
  public static Path follow(Path path) throws IOException {
    if (!Files.isSymbolicLink(path)) {
      return path;
    }
    checkAllowed(path);
    Path file = path;
    for (int i = 0; i < MAX_LINKS && Files.isSymbolicLink(file); i++) {
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    // A link in /proc can lead to a file that has no name any more.
    if (Files.isSymbolicLink(file) || (Files.isRegularFile(path) && !Files.exists(file))) {
      throw cannotFollow(path, "it leads to no named file");
    }
    return file;
  }

  /** Lets the system follow the link first: it refuses a loop, and a stranger's link in /tmp. */
  private static void checkAllowed(Path link) throws IOException {
    try {
      Files.readAttributes(link, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      // The build will create the file.
    } catch (FileSystemException e) {
      IOException refusal =
          cannotFollow(link, Objects.requireNonNullElse(e.getReason(), "Permission denied"));
      refusal.initCause(e);
      throw refusal;
    }
  }

  private static IOException cannotFollow(Path link, String cause) {
    return new FileSystemException(
        link.toString(),
        null,
        "this symbolic link cannot be followed: " + cause + "; name the file itself");
  }
}
