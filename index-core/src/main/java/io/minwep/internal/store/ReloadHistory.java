package io.minwep.internal.store;

import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The contents of a {@code ReloadStatus}, which describes them. */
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
