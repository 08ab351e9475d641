package io.minwep.bench.layouts;

import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How many levels form the top of a subtree, for each height. It is written as a number, {@code
 * bender}, or a fraction such as {@code h-1}, {@code h/2} or {@code (2h-1)/3}, rounded down. An
 * exception follows as {@code @HEIGHT:LEVELS}. A cut always leaves a level on each side.
 */
final class Cut {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?:(?<fixed>[1-9]\\d?)|(?<bender>bender)"
              + "|(?=[^/(]*$|\\d?h/|\\(.*\\))\\(?(?<times>[1-9])?h(?<plus>[-+]\\d\\d?)?\\)?"
              + "(?:/(?<over>[1-9]\\d?))?)(?<exceptions>(?:@\\d\\d?:\\d\\d?)*)");
  private static final Pattern EXCEPTION = Pattern.compile("@(\\d+):(\\d+)");

  private final int[] tops = new int[Layout.MAX_HEIGHT + 1];

  Cut(IntUnaryOperator rule) {
    for (int height = 2; height < tops.length; height++) {
      tops[height] = Math.clamp(rule.applyAsInt(height), 1, height - 1);
    }
  }

  static Cut parse(String text) {
    Matcher rule = SYNTAX.matcher(text);
    if (!rule.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a cut; write one as 2, h-1, h/2, bender or (h-1)/2@5:1");
    }
    Cut cut = new Cut(height -> evaluate(rule, height));
    for (Matcher next = EXCEPTION.matcher(text); next.find(); ) {
      int height = Integer.parseInt(next.group(1));
      int top = Integer.parseInt(next.group(2));
      if (top < 1 || top >= height || height > Layout.MAX_HEIGHT) {
        throw new IllegalArgumentException(
            "'%s' cuts no subtree; give a height up to %s, then fewer levels"
                .formatted(next.group(), Layout.MAX_HEIGHT));
      }
      cut = cut.with(height, top);
    }
    return cut;
  }

  int top(int height) {
    return tops[height];
  }

  Cut with(int height, int top) {
    return new Cut(other -> other == height ? top : tops[other]);
  }

  private static int evaluate(Matcher rule, int height) {
    if (rule.group("bender") != null) {
      return height - Integer.highestOneBit(height - 1);
    }
    int fraction =
        (number(rule, "times", 1) * height + number(rule, "plus", 0)) / number(rule, "over", 1);
    return number(rule, "fixed", fraction);
  }

  private static int number(Matcher rule, String group, int otherwise) {
    return rule.group(group) == null ? otherwise : Integer.parseInt(rule.group(group));
  }
}
