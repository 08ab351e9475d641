package io.minwep.cli.input;

import static java.util.stream.Collectors.joining;

import io.minwep.internal.Texts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Records what the readers skipped and assumed, for the summary line and the preview. */
public final class ReadReport {
  private static final int MOST_HEADINGS_SHOWN = 3;

  /** Why a line holds no key. */
  public enum Skip {
    BLANK("blank"),
    COMMENT("comment"),
    HEADING("title or header"),
    FRAME("rule or row count"),
    NO_KEY("without a key"),
    NO_VALUE("without a value"),
    LOCAL_NAME("with only local names"),
    PADDING("padding with a count of 0"),
    NOT_DELEGATED("not delegated"),
    OTHER_TYPE("of another key type");

    private final String words;

    Skip(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  private final Map<Skip, Long> counts = new EnumMap<>(Skip.class);
  private final Set<String> headings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  private final Map<Skip, String> examples = new EnumMap<>(Skip.class);
  private final Map<String, String> detected = new LinkedHashMap<>();

  /** Records something that was detected, such as the delimiter. */
  public void detect(String property, String value) {
    detected.put(property, value);
  }

  /** Returns what was detected, then for each reason to skip its count and its first line. */
  public List<Map.Entry<String, String>> details() {
    List<Map.Entry<String, String>> details = new ArrayList<>(detected.entrySet());
    examples.forEach(
        (reason, line) -> {
          String example = line.isBlank() ? "" : ", as " + Texts.quote(line.strip());
          details.add(Map.entry("skipped", counts.get(reason) + " " + reason + example));
        });
    notes.forEach(note -> details.add(Map.entry("note", note)));
    return details;
  }

  /** Counts a skipped line. */
  public void skip(Skip reason, String line) {
    counts.merge(reason, 1L, Long::sum);
    examples.putIfAbsent(reason, line);
    if (reason == Skip.HEADING && headings.size() < MOST_HEADINGS_SHOWN) {
      headings.add(Texts.quote(line.strip()));
    }
  }

  /** Adds a note to the summary, unless it is there already. */
  public void note(String remark) {
    notes.add(remark);
  }

  /** Tells whether a line was skipped that the user may have meant as a key. */
  public boolean mayHaveLostAKey() {
    return counts.containsKey(Skip.HEADING) || counts.containsKey(Skip.NO_KEY);
  }

  /** Returns, for example, "3 lines skipped (2 blank; 1 title or header: 'id')". */
  public String skipped() {
    StringJoiner reasons = new StringJoiner("; ", " (", ")").setEmptyValue("");
    counts.forEach(
        (reason, count) ->
            reasons.add(
                count
                    + " "
                    + reason.words
                    + (reason == Skip.HEADING ? ": " + String.join(", ", headings) : "")));
    long lines = counts.values().stream().mapToLong(Long::longValue).sum();
    return count(lines, "line") + " skipped" + reasons;
  }

  /** Returns the notes, as sentences to append to the summary. */
  public String notes() {
    return notes.stream().map(note -> ". Note: " + note).collect(joining());
  }

  /** Returns a number and its noun. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
