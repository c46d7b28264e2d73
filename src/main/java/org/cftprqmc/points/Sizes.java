package org.cftprqmc.points;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.primes.Primes;
import org.cftprqmc.internal.Checks;
import org.jspecify.annotations.Nullable;

/** The numbers of points that a family serves. A size is refused, never rounded. */
public final class Sizes {
  /** The largest number of points. */
  public static final int MAX = 1 << 30;

  private final String description;
  private final @Nullable NavigableSet<Integer> listed;
  private final int multipleOf;
  private final boolean prefersPrimes;

  private Sizes(
      String description,
      @Nullable NavigableSet<Integer> listed,
      int multipleOf,
      boolean prefersPrimes) {
    this.description = description;
    this.listed = listed;
    this.multipleOf = multipleOf;
    this.prefersPrimes = prefersPrimes;
  }

  /** Every n from 2. */
  public static Sizes any() {
    return new Sizes("any n from 2", null, 1, false);
  }

  /** The even n. */
  public static Sizes even() {
    return new Sizes("even n", null, 2, false);
  }

  /** Every n from 2, with {@code log2n = k} standing for the largest prime up to 2<sup>k</sup>. */
  public static Sizes preferringPrimes() {
    return new Sizes("any n from 2; log2n = k means the largest prime up to 2^k", null, 1, true);
  }

  /** The powers of {@code base}. */
  public static Sizes powersOf(int base) {
    Checks.require(base >= 2, "the base is %s; it must be at least 2", base);
    LongStream powers = LongStream.iterate(base, n -> n <= MAX, n -> n * base);
    return of("powers of " + base, powers.mapToInt(Math::toIntExact).toArray());
  }

  /** Just these sizes. */
  public static Sizes of(String description, int... sizes) {
    return new Sizes(description, new TreeSet<>(Arrays.stream(sizes).boxed().toList()), 1, false);
  }

  /** Whether n is served. */
  public boolean contains(int n) {
    return n >= 2 && n <= MAX && (listed == null ? n % multipleOf == 0 : listed.contains(n));
  }

  /** The n that {@code log2n} stands for, which may not be served. */
  public int forLog2(int log2n) {
    Checks.require(log2n >= 1 && log2n <= 30, "log2n is %s; it must be from 1 to 30", log2n);
    int n = 1 << log2n;
    while (prefersPrimes && !Primes.isPrime(n)) {
      n--;
    }
    return n;
  }

  /** The served sizes next below and next above n, where they exist. */
  public List<Integer> around(int n) {
    Stream<@Nullable Integer> neighbours =
        listed == null
            ? Stream.of(Math.min(MAX, (n - 1) / multipleOf * multipleOf), Math.max(2, n + 1))
            : Stream.of(listed.lower(n), listed.higher(n));
    return neighbours.filter(size -> size != null && contains(size)).toList();
  }

  @Override
  public String toString() {
    return description;
  }
}
