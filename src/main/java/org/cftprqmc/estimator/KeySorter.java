package org.cftprqmc.estimator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cftprqmc.internal.Search;

/**
 * An exact, stable bucket sort of keys, with an id that travels beside each. A crowded bucket is
 * sorted again over its own range, so clusters and atoms cost one more pass, not a quadratic one.
 */
final class KeySorter {
  private static final int SMALL = 24;

  /** A longer range is first cut into pieces whose buckets fit in the fastest cache. */
  private static final int CACHED = 1 << 12;

  private static final int PIECE = 1 << 10;
  private static final int MAX_PIECES = 1 << 10;
  private static final int MAX_DEPTH = 24;

  private final double[] keys;
  private final int[] ids;
  private final double[] spareKeys;
  private final int[] spareIds;
  private final int[][] endsByDepth = new int[MAX_DEPTH][0];
  private boolean withIds;

  KeySorter(double[] keys, int[] ids) {
    this.keys = keys;
    this.ids = ids;
    spareKeys = new double[keys.length];
    spareIds = new int[ids.length];
  }

  /** Sorts the first {@code size} keys; their ids follow if {@code carryIds}. */
  void sort(int size, boolean carryIds) {
    withIds = carryIds;
    sort(0, size, 0);
  }

  private void sort(int from, int to, int depth) {
    if (to - from <= SMALL) {
      insert(from, to);
      return;
    }
    double least = keys[from];
    double most = least;
    for (int i = from + 1; i < to; i++) {
      if (keys[i] < least) {
        least = keys[i];
      }
      if (keys[i] > most) {
        most = keys[i];
      }
    }
    if (least < most && depth < MAX_DEPTH) {
      distribute(from, to, least + 0.0, most, depth);
    } else if (least < most) {
      compare(from, to);
    }
  }

  private void distribute(int from, int to, double least, double most, int depth) {
    int length = to - from;
    int inner = length > CACHED ? Math.min(MAX_PIECES, length / PIECE * 4) : 2 * length;
    if (endsByDepth[depth].length == 0) {
      endsByDepth[depth] = new int[2 * CACHED + 4];
    }
    int[] ends = endsByDepth[depth];
    double scale = Math.min(Double.MAX_VALUE, inner / (most - least));
    Arrays.fill(ends, 0, inner + 4, 0);
    for (int i = from; i < to; i++) {
      ends[bucket(keys[i], least, most, scale) + 1]++;
    }
    int fullest = 0;
    int sum = from;
    for (int bucket = 0; bucket < inner + 4; bucket++) {
      fullest |= ends[bucket];
      sum += ends[bucket];
      ends[bucket] = sum;
    }
    scatter(from, to, least, most, scale, ends);
    // The first and last buckets hold only the least and the greatest key.
    if (fullest < SMALL) {
      insert(from, to);
      return;
    }
    int settled = ends[0];
    for (int bucket = 1; bucket < inner + 3; bucket++) {
      if (ends[bucket] - ends[bucket - 1] > SMALL) {
        insert(settled, ends[bucket - 1]);
        sort(ends[bucket - 1], ends[bucket], depth + 1);
        settled = ends[bucket];
      }
    }
    insert(settled, to);
  }

  /** Grows with the key. The ends of the range, where chains pile up, have buckets of their own. */
  private static int bucket(double key, double least, double most, double scale) {
    return (int) ((key - least) * scale)
        + Search.exceeds(key, least)
        + 1
        - Search.exceeds(most, key);
  }

  private void scatter(int from, int to, double least, double most, double scale, int[] next) {
    if (withIds) {
      for (int i = from; i < to; i++) {
        int place = next[bucket(keys[i], least, most, scale)]++;
        spareKeys[place] = keys[i];
        spareIds[place] = ids[i];
      }
      System.arraycopy(spareIds, from, ids, from, to - from);
    } else {
      for (int i = from; i < to; i++) {
        spareKeys[next[bucket(keys[i], least, most, scale)]++] = keys[i];
      }
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double key = keys[i];
      if (key < keys[i - 1]) {
        int id = ids[i];
        int place = i;
        for (; place > from && key < keys[place - 1]; place--) {
          keys[place] = keys[place - 1];
          ids[place] = ids[place - 1];
        }
        keys[place] = key;
        ids[place] = id;
      }
    }
  }

  /** For keys spread over so many scales that buckets make no headway. */
  private void compare(int from, int to) {
    System.arraycopy(keys, from, spareKeys, from, to - from);
    System.arraycopy(ids, from, spareIds, from, to - from);
    int[] order =
        IntStream.range(from, to)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> spareKeys[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int i = from; i < to; i++) {
      keys[i] = spareKeys[order[i - from]];
      ids[i] = spareIds[order[i - from]];
    }
  }
}
