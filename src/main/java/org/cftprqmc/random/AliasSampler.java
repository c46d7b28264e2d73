package org.cftprqmc.random;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Walker's (1977) alias table: k equal columns, each shared by its own index and one alias. */
final class AliasSampler implements DiscreteSampler {
  private final double[] keep;
  private final int[] alias;

  AliasSampler(double[] probabilities) {
    int size = probabilities.length;
    keep = Arrays.stream(probabilities).map(p -> p * size).toArray();
    alias = IntStream.range(0, size).toArray();
    Deque<Integer> under = new ArrayDeque<>();
    Deque<Integer> over = new ArrayDeque<>();
    for (int i = 0; i < size; i++) {
      (keep[i] < 1 ? under : over).add(i);
    }
    while (!under.isEmpty() && !over.isEmpty()) {
      int column = under.remove();
      int donor = over.element();
      alias[column] = donor;
      keep[donor] -= 1 - keep[column];
      if (keep[donor] < 1) {
        under.add(over.remove());
      }
    }
  }

  @Override
  public int sample(double u) {
    double scaled = u * keep.length;
    int column = Math.min((int) scaled, keep.length - 1);
    return scaled - column < keep[column] ? column : alias[column];
  }

  @Override
  public double[] cuts() {
    return IntStream.range(0, keep.length)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(i, alias[i] == i ? i : i + keep[i]))
        .map(cut -> cut / keep.length)
        .filter(cut -> cut > 0 && cut < 1)
        .distinct()
        .toArray();
  }
}
