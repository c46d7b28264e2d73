package org.cftprqmc.model;

import java.util.Optional;
import java.util.function.Supplier;
import org.cftprqmc.analysis.Classes;
import org.cftprqmc.analysis.Stationary;
import org.cftprqmc.chain.FiniteChain;
import org.cftprqmc.chain.Law;
import org.cftprqmc.chain.Reversal;
import org.cftprqmc.chain.TransitionMatrix;
import org.cftprqmc.internal.Lazy;

/** What the finite models derive from their matrix. */
abstract class FiniteModel implements FiniteChain {
  private final TransitionMatrix matrix;
  private final int[] recurrent;
  private final Supplier<Optional<double[]>> law;
  private final Supplier<Optional<TransitionMatrix>> monotoneReversal;

  FiniteModel(TransitionMatrix matrix) {
    int[] closed = Classes.onlyClosed(matrix, String::valueOf);
    Supplier<Optional<double[]>> solved = Lazy.of(() -> Stationary.of(matrix));
    this.matrix = matrix;
    recurrent = closed;
    law = solved;
    monotoneReversal =
        Lazy.of(
            () ->
                solved
                    .get()
                    .flatMap(pi -> Stationary.reversal(matrix, pi))
                    .filter(reversed -> keepsOrder(reversed, closed)));
  }

  @Override
  public TransitionMatrix matrix() {
    return matrix;
  }

  @Override
  public int[] recurrentStates() {
    return recurrent.clone();
  }

  @Override
  public int[] extremes() {
    return isMonotone() ? ends() : recurrentStates();
  }

  @Override
  public Optional<Law> stationaryLaw() {
    return law.get()
        .map(pi -> new Law.Discrete(pi, i -> new double[] {i}, state -> (int) state[0]));
  }

  @Override
  public Optional<Reversal> newReversal() {
    return monotoneReversal
        .get()
        .map(
            reversed ->
                new MatrixReversal(
                    matrix, reversed, recurrent[0], recurrent[recurrent.length - 1]));
  }

  /** The least and the greatest recurrent state. */
  final int[] ends() {
    return recurrent.length == 1
        ? recurrent.clone()
        : new int[] {recurrent[0], recurrent[recurrent.length - 1]};
  }

  /** Whether inversion is monotone on these states: each row dominates the one before it. */
  static boolean keepsOrder(TransitionMatrix matrix, int[] states) {
    for (int s = 1; s < states.length; s++) {
      for (int k = 0; k < matrix.entries(states[s]); k++) {
        double cut = matrix.cut(states[s], k);
        if (cut > 0 && matrix.invert(states[s - 1], cut) > matrix.column(states[s], k)) {
          return false;
        }
      }
    }
    return true;
  }
}
