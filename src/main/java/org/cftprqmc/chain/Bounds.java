package org.cftprqmc.chain;

/** The paths from the bottom and the top of a monotone chain; one path once they have met. */
final class Bounds implements MetaChain {
  private final MonotoneChain chain;
  private double[] low;
  private double[] high;
  private boolean met;

  Bounds(MonotoneChain chain) {
    this.chain = chain;
    low = chain.bottom();
    high = chain.top();
    compare();
  }

  @Override
  public void reset() {
    low = chain.bottom();
    high = chain.top();
    compare();
  }

  @Override
  public void resetTo(double[] state) {
    low = state.clone();
    met = true;
  }

  @Override
  public void step(double[] moves, int at) {
    chain.step(low, moves, at);
    if (!met) {
      chain.step(high, moves, at);
      compare();
    }
  }

  private void compare() {
    boolean equal = true;
    for (int j = 0; j < low.length; j++) {
      if (!(low[j] <= high[j])) {
        throw new IllegalStateException(
            "the chain is not monotone: coordinate "
                + j
                + " is "
                + low[j]
                + " on the path from the bottom and "
                + high[j]
                + " on the path from the top; correct its step");
      }
      equal &= low[j] == high[j];
    }
    met = equal;
  }

  @Override
  public int size() {
    return met ? 1 : 2;
  }

  @Override
  public int dimension() {
    return low.length;
  }

  @Override
  public double get(int index, int coordinate) {
    return (index == 0 ? low : high)[coordinate];
  }
}
