package io.minwep.builder.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Profile;
import io.minwep.SortedIndex;
import io.minwep.builder.embedding.Workload.Contents;
import io.minwep.builder.embedding.Workload.Lookup;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Cuts and overwrites each kind of index while C2's code reads it, first shared and then its own.
 * This runs a sample, and {@code tools/crashes} runs every kind on every kernel.
 */
@Tag("kernel")
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class TruncationMatrixTest {
  @TempDir Path folder;

  /** The workloads of each JVM. */
  static Stream<List<Workload>> workloads() {
    if (!Child.EXHAUSTIVE) {
      return Stream.of(
              "U32:BALANCED:CLUSTERED_WITH_INTEGERS",
              "STRING:FAST:CLUSTERED",
              "U32:PACKED:MIXED_RANGES_WITH_INTEGERS")
          .map(Workload::parse)
          .map(List::of);
    }
    return Stream.of(KeyType.values())
        .flatMap(
            type ->
                Stream.of(Profile.values())
                    .map(
                        profile ->
                            Stream.of(Contents.values())
                                .map(contents -> new Workload(type, profile, contents))
                                .toList()));
  }

  @ParameterizedTest
  @MethodSource("workloads")
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theJvmSurvivesAndEveryLookupIsTold(List<Workload> workloads) throws Exception {
    List<Path> files = new ArrayList<>();
    for (Workload workload : workloads) {
      files.add(workload.build(folder.resolve(workload.toString())));
    }

    Process child = Child.start(List.of(), Child.COMPILE_EARLY, Victim.class, files.toArray());
    List<String> lines = child.inputReader().lines().toList();

    assertThat(child.waitFor()).as("the exit code (134 is a crash) after %s", lines).isZero();
    assertThat(lines).isEqualTo(workloads.stream().map(it -> it + " survived").toList());
  }

  static final class Victim {
    private Victim() {}

    public static void main(String[] files) throws Exception {
      for (String file : files) {
        Path path = Path.of(file);
        Workload workload = Workload.parse(path.getFileName().toString());
        abuse(workload, path);
        System.out.println(workload + " survived");
      }
    }

    private static void abuse(Workload workload, Path path) throws Exception {
      byte[] sound = Files.readAllBytes(path);
      List<Section> sections = Header.decode(Arrays.copyOf(sound, Header.PAGE)).sections();
      try (SortedIndex index = SortedIndex.openAny(path, IndexOptions.defaults());
          RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
        Map<String, Lookup> lookups = workload.lookups(index);
        // The first cut meets the shared code. The second spares all but the last section, so that
        // a lookup gets as far as its last read.
        long[] cuts = {0, sections.get(sections.size() - 1).offset(), 0};
        for (int i = 0; i < cuts.length; i++) {
          Workload.compile(lookups);
          file.setLength(cuts[i]);
          for (String name : lookups.keySet()) {
            if (!isEverTold(lookups.get(name)) && cuts[i] == 0) {
              System.out.println(name + " was not told");
            }
          }
          file.seek(0);
          file.write(sound);
          workload.specialize(index, path);
        }

        Workload.compile(lookups);
        new SplittableRandom(1).nextBytes(sound);
        file.seek(0);
        file.write(sound);
        lookups.values().forEach(Victim::isEverTold);
      }
    }

    /** A skipped read leaves garbage, and only some garbage leads on to the next read. */
    private static boolean isEverTold(Lookup lookup) {
      return IntStream.range(0, 20)
              .filter(i -> Truncation.fails(() -> lookup.run(4 * i, 4 * i + 4)))
              .count()
          > 0;
    }
  }
}
