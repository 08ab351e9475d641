package io.minwep.bench.paper;

import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.Layouts;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code --layouts} option, and checks of heights against the available memory. */
final class Trees {
  /** Heap bytes per node: a position, the weight of a length, and a second layout's position. */
  static final int BYTES_TO_MEASURE = 16;

  @Option(
      names = "--layouts",
      split = ",",
      paramLabel = "LAYOUT",
      converter = Parser.class,
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Names, or descriptions such as 'in cut=h/3 first=2'. By default, all names.")
  List<Layout> layouts = Layouts.NAMED;

  static final class Parser implements ITypeConverter<Layout> {
    @Override
    public Layout convert(String text) {
      try {
        return Layouts.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** Rejects a height at which {@code bytes} per node would not fit in this JVM's heap. */
  static void checkHeight(int height, int bytes) throws IOException {
    checkHeight(height, bytes, Runtime.getRuntime().maxMemory(), "allow more with JAVA_OPTS=-Xmx");
  }

  static void checkHeight(int height, int bytes, long memory, String remedy) throws IOException {
    checkRange("a height", height, 2, Layout.MAX_HEIGHT);
    if ((long) bytes << height > memory) {
      throw new IOException(
          "a height of %s needs %s MiB, and there are %s; choose a lower one, or %s"
              .formatted(height, (long) bytes << height >> 20, memory >> 20, remedy));
    }
  }

  static void checkRange(String what, int value, int least, int most) throws IOException {
    if (value < least || value > most) {
      throw new IOException("%s must be from %s to %s, not %s".formatted(what, least, most, value));
    }
  }

  static String decimals(int count, double value) {
    return String.format(Locale.ROOT, "%." + count + "f", value);
  }
}
