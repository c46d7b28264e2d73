package org.cftprqmc.estimator;

import java.util.Arrays;
import org.cftprqmc.points.Randomization;

/**
 * The number of each meta-chain's map, by rank, under a stable counting sort: the thesis's order.
 */
final class NumberedMaps implements Population {
  private final MapTable table;
  private final double[] buffer = new double[CHUNK];
  private final int[] starts;
  private int[] maps;
  private int[] sorted = new int[0];
  private int size;
  private int open;
  private long transitions;

  NumberedMaps(MapTable table, int n) {
    this.table = table;
    starts = new int[table.keyClass[table.size() - 1] + 2];
    maps = new int[n];
    Arrays.fill(maps, table.identity);
    size = n;
    open = table.constant[table.identity] < 0 ? n : 0;
  }

  @Override
  public void stepForward(Randomization points) {
    transitions += size;
    step(table.forward, points);
  }

  @Override
  public void extendPast(Randomization points) {
    transitions += open;
    step(table.backward, points);
  }

  private void step(int[] successors, Randomization points) {
    int stillOpen = 0;
    for (int from = 0; from < size; from += CHUNK) {
      int count = Math.min(CHUNK, size - from);
      points.read(from, count, 1, buffer);
      for (int i = 0; i < count; i++) {
        int next = successors[maps[from + i] * table.events + table.event(buffer[i])];
        maps[from + i] = next;
        stillOpen += table.constant[next] >>> 31;
      }
    }
    open = stillOpen;
  }

  @Override
  public void sort() {
    int[] keyClass = table.keyClass;
    int[] unsorted = maps;
    maps = sorted.length < size ? new int[size] : sorted;
    sorted = unsorted;
    Arrays.fill(starts, 0);
    for (int rank = 0; rank < size; rank++) {
      starts[keyClass[unsorted[rank]] + 1]++;
    }
    for (int k = 1; k < starts.length; k++) {
      starts[k] += starts[k - 1];
    }
    for (int rank = 0; rank < size; rank++) {
      maps[starts[keyClass[unsorted[rank]]]++] = unsorted[rank];
    }
  }

  @Override
  public int open() {
    return open;
  }

  @Override
  public void collect(Sink sink) {
    double[] state = new double[1];
    for (int rank = 0; rank < size; rank++) {
      if (table.constant[maps[rank]] >= 0) {
        state[0] = table.constant[maps[rank]];
        sink.add(state, 1);
      }
    }
  }

  @Override
  public void dropCoalesced() {
    int kept = 0;
    for (int rank = 0; rank < size; rank++) {
      maps[kept] = maps[rank];
      kept += table.constant[maps[rank]] >>> 31;
    }
    size = kept;
  }

  @Override
  public long transitions() {
    return transitions;
  }
}
