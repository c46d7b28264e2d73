package org.cftprqmc.internal;

import java.util.function.Supplier;

/** Bad input, with its place. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** {@code problem} gives the cause and a remedy. */
  public InputException(String place, String problem) {
    super(place + ": " + problem);
  }

  /** Runs {@code action}, and gives this place to a refusal that has none. */
  public static <T> T at(String place, Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException placed) {
      throw placed;
    } catch (IllegalArgumentException e) {
      InputException placed = new InputException(place, String.valueOf(e.getMessage()));
      placed.initCause(e);
      throw placed;
    }
  }
}
