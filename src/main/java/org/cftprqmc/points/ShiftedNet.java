package org.cftprqmc.points;

import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** A base-2 net under a digital shift, with bulk reads and closed-form counts. */
final class ShiftedNet implements Randomization {

  private static final double UNIT = 0x1p-31;

  private final int[][] columns;
  private final int[] shift;

  /** The shift's digits past the 31st, which the net leaves alone. */
  private final double[] tail;

  ShiftedNet(int[][] columns, double[] shifts) {
    this.columns = columns;
    shift = new int[shifts.length];
    tail = new double[shifts.length];
    for (int j = 0; j < shifts.length; j++) {
      shift[j] = (int) (shifts[j] / UNIT);
      tail[j] = shifts[j] - shift[j] * UNIT;
    }
  }

  @Override
  public double get(int rank, int coordinate) {
    return digits(rank, coordinate) * UNIT + tail[coordinate];
  }

  @Override
  public void read(int from, int count, int dimension, double[] out) {
    for (int j = 0; j < dimension && count > 0; j++) {
      // In Gray-code order, each point differs from the one before by a single column.
      int[] matrix = columns[j];
      double last = tail[j];
      int digits = digits(from, j);
      out[j] = digits * UNIT + last;
      for (int i = 1; i < count; i++) {
        digits ^= matrix[Integer.numberOfTrailingZeros(from + i)];
        out[i * dimension + j] = digits * UNIT + last;
      }
    }
  }

  @Override
  public Optional<IntUnaryOperator> counter(double threshold) {
    long limit = (long) Math.floor(threshold / UNIT);
    long below = limit * UNIT + tail[0] <= threshold ? limit + 1 : limit;
    if (below >= 1L << BinaryNet.DIGITS) {
      return Optional.of(ranks -> ranks);
    }
    Span[] spans = new Span[columns[0].length + 1];
    spans[0] = new Span(new int[BinaryNet.DIGITS], 0);
    for (int size = 1; size < spans.length; size++) {
      spans[size] = spans[size - 1].with(columns[0][size - 1]);
    }
    return Optional.of(
        ranks -> {
          // The ranks below m split into dyadic blocks, each a coset of the first columns' span.
          int count = 0;
          for (int rest = ranks; rest != 0; rest &= rest - 1) {
            int size = Integer.numberOfTrailingZeros(rest);
            count += spans[size].countBelow(digits(rest & (rest - 1), 0), size, (int) below);
          }
          return count;
        });
  }

  private int digits(int rank, int coordinate) {
    return shift[coordinate] ^ BinaryNet.combine(columns[coordinate], rank ^ (rank >>> 1));
  }

  /** A subspace over F2: {@code basis[b]} has leading bit b, for each bit b of {@code pivots}. */
  private record Span(int[] basis, int pivots) {
    Span with(int column) {
      int rest = column;
      while ((Integer.highestOneBit(rest) & pivots) != 0) {
        rest ^= basis[31 - Integer.numberOfLeadingZeros(rest)];
      }
      if (rest == 0) {
        return this;
      }
      int[] larger = basis.clone();
      larger[31 - Integer.numberOfLeadingZeros(rest)] = rest;
      return new Span(larger, pivots | Integer.highestOneBit(rest));
    }

    /** How many of the 2^size points of the coset through {@code point} lie below the limit. */
    int countBelow(int point, int size, int limit) {
      int nearest = point;
      while ((Integer.highestOneBit(nearest ^ limit) & pivots) != 0) {
        nearest ^= basis[31 - Integer.numberOfLeadingZeros(nearest ^ limit)];
      }
      // Above the first digit where the coset cannot match the limit, each pivot halves it.
      int mismatch = Integer.highestOneBit(nearest ^ limit);
      int count = 0;
      int remaining = size;
      for (int rest = pivots;
          Integer.highestOneBit(rest) > mismatch;
          rest ^= Integer.highestOneBit(rest)) {
        remaining--;
        count += (limit & Integer.highestOneBit(rest)) == 0 ? 0 : 1 << remaining;
      }
      return (limit & mismatch) == 0 ? count : count + (1 << remaining);
    }
  }
}
