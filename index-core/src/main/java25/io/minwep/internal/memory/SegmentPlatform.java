package io.minwep.internal.memory;

import static io.minwep.internal.memory.SegmentRegion.segmentOf;
import static java.lang.ref.Reference.reachabilityFence;

import java.lang.foreign.MemoryLayout;
import java.lang.invoke.VarHandle;
import java.util.Optional;

/** The platform of Java 25, which has {@code java.lang.foreign}. */
final class SegmentPlatform implements Platform {

  @Override
  public MemoryScope newScope() {
    checkIn(); // Initializes that class during an open, and not during a lookup.
    return new SegmentScope(systemCallObstacle().isEmpty());
  }

  @Override
  public ArrayReader arrayReader(int length, int elementBytes) {
    MemoryLayout element =
        switch (elementBytes) {
          case Short.BYTES -> SegmentRegion.SHORT;
          case Integer.BYTES -> SegmentRegion.INT;
          default -> SegmentRegion.LONG;
        };
    return new SegmentArrayReader(
        MemoryLayout.sequenceLayout(length, element)
            .varHandle(MemoryLayout.PathElement.sequenceElement()));
  }

  /** Asks first, because calling a restricted method without the flag would print a warning. */
  @Override
  public Optional<String> addressObstacle() {
    Module module = SegmentPlatform.class.getModule();
    return module.isNativeAccessEnabled()
        ? Optional.empty()
        : Optional.of(
            "the JVM was started without --enable-native-access="
                + (module.isNamed() ? module.getName() : "ALL-UNNAMED"));
  }

  @Override
  public Optional<String> systemCallObstacle() {
    boolean supported =
        System.getProperty("os.name", "").equals("Linux")
            && System.getProperty("os.arch", "").matches("amd64|x86_64|aarch64|riscv64");
    return supported
        ? addressObstacle()
        : Optional.of("this needs Linux on x86-64, AArch64 or RISC-V");
  }

  @Override
  public SystemCalls systemCalls() {
    return LinuxCalls.INSTANCE;
  }

  @Override
  public void checkIn() {
    RunningLookups.checkIn();
  }

  @Override
  public void reclaim() {
    if (Unmapper.isWaiting()) {
      ClosedMappings.SHARED.collectAndWait();
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // A read that throws has no more need of the memory.
  private record SegmentArrayReader(VarHandle element) implements ArrayReader {
    @Override
    public short getShort(Region region, long array, long index) {
      short value = (short) element.get(segmentOf(region), array, index);
      reachabilityFence(region);
      return NarrowReads.guard(value);
    }

    @Override
    public int getInt(Region region, long array, long index) {
      int value = (int) element.get(segmentOf(region), array, index);
      reachabilityFence(region);
      return NarrowReads.guard(value);
    }

    @Override
    public long getLong(Region region, long array, long index) {
      long value = (long) element.get(segmentOf(region), array, index);
      reachabilityFence(region);
      return value;
    }
  }
}
