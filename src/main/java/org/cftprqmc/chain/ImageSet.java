package org.cftprqmc.chain;

import java.util.Arrays;

/**
 * The distinct states that a finite chain's extremes have reached. Steps get cheaper as they merge.
 */
final class ImageSet implements MetaChain {
  private final FiniteChain chain;
  private int[] states;
  private int size;

  ImageSet(FiniteChain chain) {
    this.chain = chain;
    states = chain.extremes();
    size = states.length;
  }

  @Override
  public void reset() {
    states = chain.extremes();
    size = states.length;
  }

  @Override
  public void resetTo(double[] state) {
    states = new int[] {(int) state[0]};
    size = 1;
  }

  @Override
  public void step(double[] moves, int at) {
    for (int k = 0; k < size; k++) {
      states[k] = chain.next(states[k], moves, at);
    }
    if (size > 1) {
      Arrays.sort(states, 0, size);
      int distinct = 1;
      for (int k = 1; k < size; k++) {
        if (states[k] != states[distinct - 1]) {
          states[distinct++] = states[k];
        }
      }
      size = distinct;
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public double get(int index, int coordinate) {
    return states[index];
  }
}
