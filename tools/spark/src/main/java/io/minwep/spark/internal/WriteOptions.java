package io.minwep.spark.internal;

import io.minwep.Profile;
import io.minwep.builder.Duplicates;
import io.minwep.internal.Texts;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * A write's options, checked before any work is done. Those that name columns are left to {@link
 * BuildJob}.
 */
final class WriteOptions {
  private static final long MAX_COUNT = 999_999;
  private static final long MAX_KEYS = 999_999_999_999_999L;

  final OptionalLong shards;
  final Duplicates duplicates;
  final long keepPrevious;
  final Optional<Profile> profile;
  final long minKeys;

  private final Folder folder;
  private final CaseInsensitiveStringMap given;

  WriteOptions(Folder folder, CaseInsensitiveStringMap given) {
    this.folder = folder;
    this.given = given;
    if (given.containsKey("__partition_columns")) {
      throw new InvalidInputException(
          folder, "an index is partitioned by its key; leave out partitionBy");
    }
    if (given.containsKey("meta")) {
      throw invalid("meta", "name each entry, as in option(\"meta.source\", text)");
    }
    shards = number("shards", 1, MAX_COUNT);
    duplicates =
        choice("duplicates", Duplicates.class, "collapse, first, last, keep or fail")
            .orElse(Duplicates.COLLAPSE);
    keepPrevious = number("keep-previous", 0, MAX_COUNT).orElse(1);
    profile = choice("profile", Profile.class, "bare, compact, balanced, fast or packed");
    minKeys = number("min-keys", 0, MAX_KEYS).orElse(0);
  }

  private OptionalLong number(String name, long least, long greatest) {
    if (!given.containsKey(name)) {
      return OptionalLong.empty();
    }
    String text = given.getOrDefault(name, "").strip();
    long number = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    if (number < least || number > greatest) {
      throw invalid(name, "give a number from " + least + " to " + greatest);
    }
    return OptionalLong.of(number);
  }

  private <T extends Enum<T>> Optional<T> choice(String name, Class<T> type, String choices) {
    try {
      return Optional.ofNullable(given.get(name))
          .map(text -> Enum.valueOf(type, text.strip().toUpperCase(Locale.ROOT)));
    } catch (IllegalArgumentException e) {
      throw invalid(name, "choose " + choices);
    }
  }

  private InvalidInputException invalid(String name, String remedy) {
    return new InvalidInputException(
        folder, name + " is " + Texts.quote(given.getOrDefault(name, "")) + "; " + remedy);
  }
}
