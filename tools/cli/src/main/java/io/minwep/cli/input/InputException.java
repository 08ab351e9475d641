package io.minwep.cli.input;

import java.io.IOException;

/** Input that cannot be used. The message gives the place, the cause and the remedy. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes a place such as "ids.txt, line 3", and what is wrong there. */
  public InputException(String place, String problem) {
    super(place + ": " + problem);
  }
}
