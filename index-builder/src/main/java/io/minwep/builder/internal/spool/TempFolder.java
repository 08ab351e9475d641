package io.minwep.builder.internal.spool;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.minwep.builder.internal.Links;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/**
 * Where a build keeps its temporary files. The operating system deletes them even if the process is
 * killed.
 *
 * @param target the index that is being built
 * @param folder the folder for the files
 */
public record TempFolder(Path target, Path folder) {
  /** A failure whose message already names the index and the folder. */
  public static final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    private Failure(String message, IOException cause) {
      super(message, cause);
    }
  }

  /** Returns the folder that holds an index. */
  public static TempFolder beside(Path target) throws IOException {
    Path folder = Links.follow(target).getParent();
    return new TempFolder(target, folder == null ? Path.of(".") : folder);
  }

  /** Returns a folder that the user chose. It is checked now, before any work is done. */
  public static TempFolder in(Path folder, Path target) throws IOException {
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new FileSystemException(
          folder.toString(),
          null,
          "the folder for temporary files is missing or not writable; create it, or choose"
              + " another");
    }
    return new TempFolder(target, folder);
  }

  /** Creates a file that only its owner can access, since the folder may be shared. */
  FileChannel open() throws IOException {
    FileAttribute<?>[] mode =
        folder.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    return FileChannel.open(
        folder.resolve(".minwep-" + UUID.randomUUID() + ".tmp"),
        Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
        mode);
  }

  IOException explain(IOException failure) {
    return failure instanceof ClosedByInterruptException
        ? failure
        : new Failure(
            "%s: the index could not be written, as a temporary file in %s failed: %s; free space there, or choose another temp folder"
                .formatted(target, folder, failure.getMessage()),
            failure);
  }
}
