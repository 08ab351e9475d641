package io.minwep.builder.internal.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names a build's hidden file {@code .minwep-HOST-RANDOM.tmp}. On some network disks a lock is seen
 * only by the host that took it, so the name tells whose lock to expect.
 */
final class TempFileNames {
  /** Earlier releases named no host. */
  private static final Pattern NAME =
      Pattern.compile("\\.minwep-(?:(?<host>[0-9a-f]{8})-)?[0-9a-f]{16}\\.tmp(?:\\.keep)?");

  private static final String HOST = HexFormat.of().toHexDigits(hostIdentity().hashCode());

  private TempFileNames() {}

  /** Returns a new name in the folder of a file. */
  static Path beside(Path file) {
    String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    return file.resolveSibling(".minwep-" + HOST + "-" + unique + ".tmp");
  }

  /** Returns the name of the empty file that protects a hidden file while it is unlocked. */
  static Path markerOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".keep");
  }

  static boolean matches(Path file) {
    return matcher(file).matches();
  }

  static boolean isFromAnotherHost(Path file) {
    Matcher name = matcher(file);
    return name.matches() && name.group("host") != null && !name.group("host").equals(HOST);
  }

  private static Matcher matcher(Path file) {
    return NAME.matcher(String.valueOf(file.getFileName()));
  }

  /**
   * Containers on one host have different host names, but share the kernel's locks and its boot ID.
   * Where the host is unknown, each process counts as one.
   */
  private static String hostIdentity() {
    try {
      return Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id")).toString();
    } catch (IOException e) {
      String windows = System.getenv("COMPUTERNAME");
      return windows != null ? windows : Long.toString(ThreadLocalRandom.current().nextLong());
    }
  }
}
