package io.minwep.internal.store;

import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a {@code ReloadStatus}.
 *
 * @param version how many versions have been loaded
 * @param loadedAt when the last was
 * @param checkedAt when the path was last looked at
 * @param stale whether what was there could not be used
 * @param failure the last failure, if there has been one
 * @param failedAt when that was
 */
public record ReloadHistory(
    long version,
    Instant loadedAt,
    Instant checkedAt,
    boolean stale,
    @Nullable IOException failure,
    @Nullable Instant failedAt) {
  static ReloadHistory first() {
    Instant now = Instant.now();
    return new ReloadHistory(1, now, now, false, null, null);
  }

  ReloadHistory checked(boolean foundStale) {
    return new ReloadHistory(version, loadedAt, Instant.now(), foundStale, failure, failedAt);
  }

  ReloadHistory loaded() {
    Instant now = Instant.now();
    return new ReloadHistory(version + 1, now, now, false, failure, failedAt);
  }

  ReloadHistory failed(IOException cause) {
    Instant now = Instant.now();
    return new ReloadHistory(version, loadedAt, now, true, cause, now);
  }
}
