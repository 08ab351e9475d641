package io.minwep.builder.internal.ingest;

import io.minwep.builder.Overlaps;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.internal.spool.Row;
import io.minwep.internal.Texts;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.nio.file.Path;

/** Formats rows for error messages, and creates the exceptions that name two of them. */
record RowErrors(Path path, KeyEncoding encoding, BuildSettings options) {
  RejectedKeyException overlap(Row row, Row other) {
    boolean valuesDiffer = options.overlaps == Overlaps.JOIN;
    String values =
        valuesDiffer ? ", with the values " + showValue(row) + " and " + showValue(other) : "";
    return new RejectedKeyException(
        path,
        RejectedKeyException.Reason.OVERLAP,
        row.position(),
        other.position(),
        "overlaps another: " + show(row) + " and " + show(other) + values,
        "shorten or remove one of them");
  }

  RejectedKeyException conflict(Row row, Row other) {
    return new RejectedKeyException(
        path,
        RejectedKeyException.Reason.CONFLICT,
        row.position(),
        other.position(),
        "has two values: %s is %s and %s".formatted(show(row), showValue(other), showValue(row)),
        "remove one, or keep the first or the last duplicate");
  }

  String show(Row row) {
    return show(row.key()) + (row.endIfRange().length == 0 ? "" : " to " + show(row.endIfRange()));
  }

  String show(byte[] key) {
    String text = ByteKeys.format(encoding, key);
    return encoding.hasOneLength() ? text : Texts.quote(text);
  }

  private String showValue(Row row) {
    return switch (options.valueType) {
      case INTEGER -> Long.toString(ByteKeys.head(row.value()));
      case TEXT -> Texts.quote(ByteKeys.format(KeyEncoding.STRING, row.value()));
      default -> Texts.quote(ByteKeys.format(KeyEncoding.HEX, row.value()));
    };
  }
}
