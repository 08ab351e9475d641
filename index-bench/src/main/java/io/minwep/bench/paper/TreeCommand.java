package io.minwep.bench.paper;

import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.Layouts;
import io.minwep.bench.layouts.TreePicture;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tree", description = "Prints an SVG picture of a tree with its positions.")
final class TreeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "LAYOUT",
      defaultValue = "minwep",
      converter = Trees.Parser.class,
      description = "A name or a description.")
  Layout layout = Layouts.NAMED.getFirst();

  @Option(names = "--height", description = "The levels of the tree.")
  int height = 6;

  @Override
  public Integer call() throws IOException {
    Trees.checkRange("the height of a picture", height, 2, TreePicture.MAX_HEIGHT);
    System.out.print(TreePicture.of(layout, height));
    return 0;
  }
}
