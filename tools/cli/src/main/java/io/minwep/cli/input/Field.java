package io.minwep.cli.input;

/**
 * One cell of a row, from any format.
 *
 * @param text its text, which is empty for a null
 * @param kind how it is written when several cells are stored as one JSON object
 */
public record Field(String text, Kind kind) {
  /** A null or missing cell. */
  public static final Field NULL = new Field("", Kind.NULL);

  /** What a cell holds. Every cell of a text file is a string, whatever it looks like. */
  public enum Kind {
    STRING,

    /** A number or a boolean. */
    LITERAL,

    /** An object or an array, as JSON. */
    NESTED,
    NULL
  }

  /** Returns a cell that holds a string. */
  public static Field of(String text) {
    return new Field(text, Kind.STRING);
  }
}
