package io.minwep.cli;

import io.minwep.internal.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Keeps keys and file names from being taken for options. Left alone, picocli reads {@code
 * -hunter2} as {@code -h}, prints the usage and exits with 0, which means "present".
 *
 * <p>This moves a lookup's index and keys behind {@code --}. After the index, only the whole name
 * of a long option is an option, and nothing asks for help or the version.
 */
final class DashedArguments implements IParameterPreprocessor {
  private static final String END_OF_OPTIONS = "--";

  @Override
  public boolean preprocess(
      Stack<String> stack,
      CommandSpec command,
      @Nullable ArgSpec unused,
      Map<String, Object> info) {
    List<String> words = List.copyOf(stack.reversed());
    List<String> options = new ArrayList<>();
    List<String> operands = new ArrayList<>();
    List<String> afterIndex = List.of();
    LookupCommand lookup = command.userObject() instanceof LookupCommand found ? found : null;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean mayBeKey = lookup != null && !operands.isEmpty();
      if (word.equals(END_OF_OPTIONS)) {
        operands.addAll(words.subList(i + 1, words.size()));
        break;
      }
      if (!word.startsWith(mayBeKey ? "--" : "-") || word.matches("-[\\d.]*")) {
        afterIndex = operands.isEmpty() ? words.subList(i + 1, words.size()) : afterIndex;
        operands.add(word);
        continue;
      }
      OptionSpec option = option(command, word);
      if (mayBeKey && (option == null || option.usageHelp() || option.versionHelp())) {
        throw new ParameterException(
            command.commandLine(),
            Texts.quote(word) + " is not an option here; if it is a key, put -- before it");
      }
      if (word.matches("(?s)-[hV]+[^hV].*")) {
        throw new ParameterException(
            command.commandLine(),
            Texts.quote(word) + " is not an option; if it is a file, put ./ before its name");
      }
      options.add(word);
      if (option != null && option.arity().min() > 0 && !word.contains("=")) {
        if (++i == words.size()) {
          return false; // Picocli reports the missing value.
        }
        options.add(words.get(i));
      }
    }
    if (lookup != null) {
      lookup.loneOption = operands.size() == 1 && afterIndex.size() == 1 ? words.getLast() : null;
      stack.clear();
      stack.addAll(operands.reversed());
      stack.add(END_OF_OPTIONS);
      stack.addAll(options.reversed());
    }
    return false;
  }

  private static @Nullable OptionSpec option(CommandSpec command, String word) {
    String name = word.split("=", 2)[0];
    return command.optionsMap().getOrDefault(name, command.negatedOptionsMap().get(name));
  }
}
