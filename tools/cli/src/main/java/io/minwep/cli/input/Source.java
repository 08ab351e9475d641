package io.minwep.cli.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;

/** A file, a pipe or standard input, not yet opened. */
public final class Source {
  private interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final OptionalLong length;
  private final Opener opener;

  private Source(String name, OptionalLong length, Opener opener) {
    this.name = name;
    this.length = length;
    this.opener = opener;
  }

  /** Returns the source for standard input. */
  public static Source of(InputStream standardInput) {
    return new Source("standard input", OptionalLong.empty(), () -> standardInput);
  }

  /** Returns the source for a path, having checked that it can be read. */
  public static Source of(Path path) throws IOException {
    String name = path.toString();
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      if (file.isDirectory()) {
        throw new InputException(name, "this is a folder; name the files in it");
      }
      if (!Files.isReadable(path)) {
        throw new AccessDeniedException(name);
      }
      OptionalLong length =
          file.isRegularFile() ? OptionalLong.of(file.size()) : OptionalLong.empty();
      return new Source(name, length, () -> Files.newInputStream(path));
    } catch (NoSuchFileException e) {
      throw new InputException(name, "no such file; check the path");
    }
  }

  /** Returns the length of several sources together, if that of each is known. */
  public static OptionalLong totalLength(List<Source> sources) {
    return sources.stream().allMatch(source -> source.length.isPresent())
        ? OptionalLong.of(sources.stream().mapToLong(source -> source.length.orElseThrow()).sum())
        : OptionalLong.empty();
  }

  /** Returns what messages call it. */
  public String name() {
    return name;
  }

  /** Returns its length in bytes, if that is known before reading. */
  public OptionalLong length() {
    return length;
  }

  /** Returns the same source, which tells a listener the length of each read. */
  public Source observed(LongConsumer listener) {
    return new Source(
        name,
        length,
        () ->
            new FilterInputStream(open()) {
              @Override
              public int read(byte[] bytes, int from, int most) throws IOException {
                int count = super.read(bytes, from, most);
                listener.accept(Math.max(count, 0));
                return count;
              }
            });
  }

  InputStream open() throws IOException {
    return opener.open();
  }
}
