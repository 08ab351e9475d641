package io.minwep.bench.report;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/** Writes a name beside each point of a plot, clear of the other names and points. */
final class PointLabels {
  private static final int GAP = 7;
  private static final int MAX_LINES_AWAY = 12;

  private final Graphics2D graphics;
  private final Rectangle area;
  private final List<Rectangle> taken = new ArrayList<>();

  PointLabels(Graphics2D graphics, Rectangle area, List<Point> points) {
    this.graphics = graphics;
    this.area = area;
    points.forEach(at -> taken.add(new Rectangle(at.x - 5, at.y - 5, 10, 10)));
  }

  /** Writes in the current font and colour. A name that had to move gets a line to its point. */
  void write(String name, Point point) {
    FontMetrics font = graphics.getFontMetrics();
    Rectangle box = freePlace(point, font.stringWidth(name), font.getAscent() + 1);
    taken.add(box);
    graphics.drawString(name, box.x, box.y + font.getAscent() - 2);
    int middle = box.y + box.height / 2;
    if (Math.abs(middle - point.y) > 1) {
      graphics.setColor(Color.GRAY);
      graphics.drawLine(point.x, point.y, Math.clamp(point.x, box.x, box.x + box.width), middle);
    }
  }

  private Rectangle freePlace(Point point, int width, int height) {
    int level = point.y - height / 2;
    for (int away = 0; away <= MAX_LINES_AWAY * height; away += height / 2) {
      for (int y : new int[] {level - away, level + away}) {
        for (int x : new int[] {point.x + GAP, point.x - GAP - width}) {
          Rectangle box = new Rectangle(x, y, width, height);
          if (area.contains(box) && taken.stream().noneMatch(box::intersects)) {
            return box;
          }
        }
      }
    }
    return new Rectangle(point.x + GAP, level, width, height);
  }
}
