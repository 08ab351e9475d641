package io.minwep.builder.internal.ingest;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** An index was not written because it would have had fewer keys than the caller requires. */
public final class TooFewKeysException extends FileSystemException {
  private static final long serialVersionUID = 1;

  TooFewKeysException(Path index, long keys, long minimum) {
    super(
        index.toString(),
        null,
        "the index would have %s key%s, and the minimum is %s, so nothing was written; check the input, or lower the minimum"
            .formatted(keys, keys == 1 ? "" : "s", minimum));
  }
}
