package io.minwep.builder.internal.write;

import static io.minwep.internal.format.CuckooLayout.CELL_ENTRIES;

import io.minwep.internal.MoreMath;
import io.minwep.internal.format.CuckooLayout;
import io.minwep.internal.format.HashLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Fills the cells of a {@link CuckooLayout} from left to right, one <i>part</i> at a time. It keeps
 * four parts in a ring:
 *
 * <pre>
 *   | written, and closed to moves | open to moves | being placed | has some second cells |
 * </pre>
 *
 * <p>Each key goes to the emptier of its cells. If both are full, a breadth-first search finds the
 * shortest chain of keys to move to their other cells. It visits no cell twice, which bounds the
 * work for any keys. If there is no chain, the key is left out.
 */
final class CuckooRing {
  /** The number of cells in a part. */
  static final int PART_CELLS = 512;

  /** The most keys that a part takes. Random keys stay seven standard deviations below. */
  static final int PART_KEYS = PART_CELLS * CELL_ENTRIES;

  private static final int CELLS = 4 * PART_CELLS;
  private static final int NO_SLOT = -1;

  /** Takes what is written for a key that finds no room. */
  private static final int SPARE_SLOT = CELLS * CELL_ENTRIES;

  private final CuckooLayout layout;
  private final SectionWriter section;
  private final long least;
  private final long greatest;

  /** For each slot, its key and the XOR of that key's two cells. A cell fills in order. */
  private final long[] slotKeys = new long[SPARE_SLOT + 1];

  private final short[] slotFlips = new short[SPARE_SLOT + 1];
  private final byte[] used = new byte[CELLS];
  private final boolean[] overflowed = new boolean[CELLS];

  /** The cells of each key that is being placed, and the indexes of those that found both full. */
  private final short[] firstCells = new short[PART_KEYS];

  private final short[] secondCells = new short[PART_KEYS];
  private final short[] waiting = new short[PART_KEYS];

  /** For each cell, the index of the key whose search last reached it, and from which slot. */
  private final short[] reachedBy = new short[CELLS];

  private final short[] cameFrom = new short[CELLS];
  private final short[] queue = new short[CELLS];

  /** The part that is placed next. */
  private long part;

  private boolean anyOverflowed;

  /** Takes the least and the greatest stored key of the whole table. */
  CuckooRing(CuckooLayout layout, SectionWriter section, long least, long greatest) {
    this.layout = layout;
    this.section = section;
    this.least = least;
    this.greatest = greatest;
    clear(0);
  }

  /**
   * Places the next part's keys, which must differ. A count above {@link #PART_KEYS} means that the
   * array could not hold them all, and then every cell of the part overflows.
   */
  void place(long[] keys, int from, int count) throws IOException {
    clear(part + 1);
    if (count > PART_KEYS) {
      Arrays.fill(overflowed, startOf(part), startOf(part) + PART_CELLS, true);
      anyOverflowed = true;
    } else {
      findCells(keys, from, count);
      placeWaiting(keys, from, placeDirectly(keys, from, count));
    }
    if (part > 0) {
      write(part - 1);
    }
    part++;
  }

  /** Writes the last cells, and tells whether any cell of the table has overflowed. */
  boolean finish() throws IOException {
    write(part - 1);
    write(part);
    return anyOverflowed;
  }

  private void findCells(long[] keys, int from, int count) {
    for (int i = 0; i < count; i++) {
      long hash = HashLayout.hash(keys[from + i]);
      long first = layout.firstCell(hash);
      firstCells[i] = (short) (first & (CELLS - 1));
      secondCells[i] = (short) ((first + CuckooLayout.distance(hash)) & (CELLS - 1));
    }
  }

  /** Returns how many keys are left waiting. It has no branch, as each would be a coin toss. */
  private int placeDirectly(long[] keys, int from, int count) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      int first = firstCells[i];
      int second = secondCells[i];
      int flip = first ^ second;
      int cell = first ^ (flip & ((used[second] - used[first]) >> 31));
      int filled = used[cell];
      int full = filled >> 1;
      int slot = Math.max(cell * CELL_ENTRIES + filled, SPARE_SLOT & -full);
      slotKeys[slot] = keys[from + i];
      slotFlips[slot] = (short) flip;
      used[cell] = (byte) (filled + 1 - full);
      waiting[left] = (short) i;
      left += full;
    }
    return left;
  }

  private void placeWaiting(long[] keys, int from, int count) {
    Arrays.fill(reachedBy, (short) -1);
    for (int i = 0; i < count; i++) {
      int key = waiting[i];
      int slot = makeRoom(key);
      if (slot == NO_SLOT) {
        overflowed[firstCells[key]] = true;
        anyOverflowed = true;
      } else {
        slotKeys[slot] = keys[from + key];
        slotFlips[slot] = (short) (firstCells[key] ^ secondCells[key]);
      }
    }
  }

  /** Frees a slot in one of the two full cells of the key with this index, and returns it. */
  private int makeRoom(int key) {
    int end = reach(firstCells[key], NO_SLOT, key, 0);
    end = reach(secondCells[key], NO_SLOT, key, end);
    for (int next = 0; next < end; next++) {
      int cell = queue[next];
      for (int slot = cell * CELL_ENTRIES; slot < (cell + 1) * CELL_ENTRIES; slot++) {
        int other = cell ^ slotFlips[slot];
        if (used[other] < CELL_ENTRIES) {
          return moveChain(slot, other * CELL_ENTRIES + used[other]++);
        }
        end = reach(other, slot, key, end);
      }
    }
    return NO_SLOT;
  }

  /** Queues a full cell, unless this key's search has it already. Returns the queue's length. */
  private int reach(int cell, int fromSlot, int key, int end) {
    if (reachedBy[cell] == key) {
      return end;
    }
    reachedBy[cell] = (short) key;
    cameFrom[cell] = (short) fromSlot;
    queue[end] = (short) cell;
    return end + 1;
  }

  /** Moves each key of a chain into the slot that the next has left. Returns the first's slot. */
  private int moveChain(int lastSlot, int freeSlot) {
    int free = freeSlot;
    for (int slot = lastSlot; slot != NO_SLOT; slot = cameFrom[slot / CELL_ENTRIES]) {
      slotKeys[free] = slotKeys[slot];
      slotFlips[free] = slotFlips[slot];
      free = slot;
    }
    return free;
  }

  private void clear(long number) {
    int start = startOf(number);
    int end = start + PART_CELLS;
    Arrays.fill(slotKeys, start * CELL_ENTRIES, end * CELL_ENTRIES, least);
    Arrays.fill(used, start, end, (byte) 0);
    Arrays.fill(overflowed, start, end, false);
  }

  /** Writes a part. It then looks full of keys that have no other cell, so no chain enters it. */
  private void write(long number) throws IOException {
    int start = startOf(number);
    int count = MoreMath.clamp(layout.cells() - number * PART_CELLS, 0, PART_CELLS);
    for (int cell = start; cell < start + count; cell++) {
      order(cell);
    }
    ByteBuffer out = section.room(count * layout.cellBytes());
    if (layout.entryBytes() == Long.BYTES) {
      out.asLongBuffer().put(slotKeys, start * CELL_ENTRIES, count * CELL_ENTRIES);
      out.position(out.position() + count * layout.cellBytes());
    } else {
      for (int slot = start * CELL_ENTRIES; slot < (start + count) * CELL_ENTRIES; slot++) {
        out.putInt((int) slotKeys[slot]);
      }
    }
    Arrays.fill(used, start, start + PART_CELLS, (byte) CELL_ENTRIES);
    Arrays.fill(slotFlips, start * CELL_ENTRIES, (start + PART_CELLS) * CELL_ENTRIES, (short) 0);
  }

  /** Makes a cell's entries ascend, or descend if it has overflowed. */
  private void order(int cell) {
    int slot = cell * CELL_ENTRIES;
    long low = Math.min(slotKeys[slot], slotKeys[slot + 1]);
    long high = Math.max(slotKeys[slot], slotKeys[slot + 1]);
    if (overflowed[cell]) {
      // Equal entries are both the least key, and could not descend.
      slotKeys[slot] = high == low ? greatest : high;
      slotKeys[slot + 1] = low;
    } else {
      slotKeys[slot] = low;
      slotKeys[slot + 1] = high;
    }
  }

  private static int startOf(long part) {
    return (int) (part * PART_CELLS % CELLS);
  }
}
