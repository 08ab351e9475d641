package io.minwep.cli.input;

import io.minwep.Value;
import org.jspecify.annotations.Nullable;

/**
 * A parsed row: its key, and its range end and value if it has them.
 *
 * @param text the key as it was written, trimmed
 * @param key its bytes; for an integer, those of {@code KeyEncoding.toBytes}
 * @param end the last key, if it starts a range
 * @param value its value, if one was asked for
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Entry(String text, byte[] key, byte @Nullable [] end, @Nullable Value value) {}
