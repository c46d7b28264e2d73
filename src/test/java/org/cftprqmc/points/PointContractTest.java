package org.cftprqmc.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cftprqmc.Designs;
import org.cftprqmc.WrongPoints;
import org.cftprqmc.random.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import umontreal.ssj.hups.BakerTransformedPointSet;
import umontreal.ssj.hups.KorobovLattice;
import umontreal.ssj.hups.LMScrambleShift;
import umontreal.ssj.hups.PointSet;
import umontreal.ssj.hups.PointSetIterator;
import umontreal.ssj.hups.RandomShift;
import umontreal.ssj.hups.SobolSequence;
import umontreal.ssj.rng.MRG32k3a;

/**
 * What unbiasedness needs of every family. A sound one fails a run of {@link PointCheck} once in
 * 10^6.
 */
class PointContractTest {
  static Stream<PointDesign> designs() {
    return Designs.all();
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyFamilyKeepsTheContract(PointDesign design) {
    int[] sizes =
        IntStream.of(2, 3, 10, 81, 100, 1024)
            .filter(design.sizes()::contains)
            .filter(n -> n != 81 || !design.sizes().contains(100))
            .toArray();
    assertThat(sizes).hasSizeGreaterThan(1);
    Arrays.stream(sizes)
        .parallel()
        .forEach(
            n -> {
              assertThat(failures(design, n, n > 100 ? 1 : 2, true)).as("n = %s", n).isEmpty();
              assertThat(n > 100 ? List.of() : failures(design, n, 1, false))
                  .as("n = %s, classical", n)
                  .isEmpty();
            });
  }

  @ParameterizedTest
  @MethodSource("designs")
  void bulkReadsAndCountsAgreeWithSinglePoints(PointDesign design) {
    int n = design.sizes().contains(1024) ? 1024 : 729;
    for (int round = 0; round < 6; round++) {
      int dimension = 1 + round % 2;
      Randomization points =
          design.create(n, dimension, true).randomize(0, Streams.at(1, "bulk", round));
      double[] bulk = new double[500 * dimension];
      points.read(131, 500, dimension, bulk);
      assertThat(bulk)
          .isEqualTo(
              IntStream.range(0, bulk.length)
                  .mapToDouble(k -> points.get(131 + k / dimension, k % dimension))
                  .toArray());
      for (double threshold :
          new double[] {
            1e-9, 0.3, 0.5, points.get(77, 0), Math.nextDown(points.get(5, 0)), 1 - 1e-12
          }) {
        points.counter(threshold).ifPresent(counter -> assertCounts(counter, points, threshold, n));
      }
    }
  }

  @Test
  void theCheckRejectsWrongFamilies() {
    assertThat(failures(WrongPoints.unrandomized(), 64, 1, true)).contains("uniform margins");
    for (int n : new int[] {2, 64, 1024}) {
      assertThat(failures(WrongPoints.chainedLhs(), n, 1, true)).contains("independent steps");
    }
    assertThat(failures(WrongPoints.rawNestedScrambling(), 64, 1, true))
        .contains("uniform margins");
    PointDesign diagonal =
        WrongPoints.design(
            "diagonal", Sizes.any(), request -> (step, stream) -> constant(stream.nextDouble()));
    assertThat(failures(diagonal, 8, 2, true)).containsExactly("independent coordinates");
    Random own = new Random(1);
    PointDesign unrepeatable =
        WrongPoints.design(
            "own", Sizes.any(), request -> (step, stream) -> constant(own.nextDouble()));
    assertThat(failures(unrepeatable, 8, 1, true)).containsExactly("same stream, same points");
  }

  @Test
  void sobolPointsAreSsjs() {
    Randomization ours =
        PointDesign.named("sobol").create(1024, 3, true).randomize(0, Streams.at(1, "same", 0));
    PointSet theirs = new SobolSequence(10, 31, 3);
    theirs.randomize(new LMScrambleShift(Streams.at(1, "same", 0)));
    assertSamePoints(ours, theirs.iterator(), 1024, 0, 3, 0x1p-30);
  }

  /** The first two coordinates have t = 0: every dyadic box of volume 1 / n holds one point. */
  @Test
  void niederreiterPointsAreANet() {
    Randomization points =
        PointDesign.named("niederreiter")
            .create(1024, 3, true)
            .randomize(0, Streams.at(1, "net", 0));
    for (int bits = 0; bits <= 10; bits++) {
      int columns = 1 << bits;
      int rows = 1024 / columns;
      assertThat(
              IntStream.range(0, 1024)
                  .map(
                      i ->
                          (int) (points.get(i, 0) * columns) * rows
                              + (int) (points.get(i, 1) * rows))
                  .distinct())
          .hasSize(1024);
    }
    // With the third, whose polynomial has degree 2, t is 1.
    assertThat(
            IntStream.range(0, 1024)
                .map(
                    i ->
                        IntStream.range(0, 3)
                            .reduce(0, (box, j) -> 8 * box + (int) (8 * points.get(i, j))))
                .distinct())
        .hasSize(512);
  }

  @Test
  void korobovPointsAreSsjs() {
    Randomization ours =
        PointDesign.named("korobov", Map.of("multiplier", "thesis"))
            .create(1021, 1, true)
            .randomize(0, Streams.at(1, "same", 0));
    double shift = Streams.nextPrecise(Streams.at(1, "same", 0));
    PointSet lattice = new KorobovLattice(1021, 633, 2);
    lattice.addRandomShift(
        0,
        2,
        new MRG32k3a() {
          @Override
          public double nextDouble() {
            return shift;
          }
        });
    assertSamePoints(ours, new BakerTransformedPointSet(lattice).iterator(), 1021, 1, 1, 1e-12);
  }

  @Test
  void aFirstCoordinateThatIsTheRankDoesNotMoveTheChains() {
    PointDesign wrapped =
        WrongPoints.design(
            "wrapped",
            Sizes.any(),
            request -> Points.ofSsj(new KorobovLattice(1021, 633, 2), new RandomShift(), request));
    // Independent points give 1, and points that follow the rank give far more.
    assertThat(PointCheck.unevenness(wrapped, 1021)).isLessThan(1);
    PointDesign folded =
        WrongPoints.design(
            "folded",
            Sizes.any(),
            request ->
                Points.ofSsj(
                    new BakerTransformedPointSet(new KorobovLattice(1021, 633, 2)),
                    new RandomShift(),
                    request));
    assertThat(PointCheck.unevenness(folded, 1021)).isLessThan(1);
    assertThat(
            PointCheck.unevenness(
                PointDesign.named("lattice", Map.of("vector", List.of(1, 633))), 1021))
        .isLessThan(1);
    assertThat(
            PointCheck.unevenness(
                PointDesign.named("lattice", Map.of("vector", List.of(1, 1))), 1021))
        .isGreaterThan(5);
  }

  @Test
  void anSsjSetThatIgnoresItsShiftIsStillShifted() {
    PointDesign wrapped = Designs.wrappedHammersley();
    assertThat(PointCheck.run(wrapped, 100, 2, true)).allMatch(PointCheck.Finding::passed);
    assertThat(PointCheck.run(wrapped, 100, 1, false)).allMatch(PointCheck.Finding::passed);
    assertThat(PointCheck.unevenness(wrapped, 1024)).isLessThan(1);
  }

  @Test
  void permutedDisplacementSumsToHalfOfN() {
    Randomization points =
        PointDesign.named("permuted-displacement")
            .create(1000, 1, true)
            .randomize(0, Streams.at(1, "sum", 0));
    assertThat(IntStream.range(0, 1000).mapToDouble(i -> points.get(i, 0)).sum())
        .isCloseTo(500, within(1e-9));
  }

  @Test
  void aSizeIsRefusedWithItsNeighbours() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PointDesign.named("sobol").create(1000, 1, true))
        .withMessageContaining("n = 512 or n = 1024");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PointDesign.named("antithetic").create(7, 1, true))
        .withMessageContaining("n = 6 or n = 8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PointDesign.named("sobol").create(8, 400, true))
        .withMessageContaining("too few dimensions");
  }

  private static Randomization constant(double u) {
    return (rank, coordinate) -> u;
  }

  private static void assertCounts(
      IntUnaryOperator counter, Randomization points, double threshold, int n) {
    int[] expected = new int[n + 1];
    Arrays.setAll(
        expected, m -> m == 0 ? 0 : expected[m - 1] + (points.get(m - 1, 0) <= threshold ? 1 : 0));
    assertThat(IntStream.rangeClosed(0, n).map(counter).toArray()).isEqualTo(expected);
  }

  private static void assertSamePoints(
      Randomization ours, PointSetIterator theirs, int n, int skipped, int dimension, double gap) {
    for (int i = 0; i < n; i++, theirs.resetToNextPoint()) {
      theirs.setCurCoordIndex(skipped);
      for (int j = 0; j < dimension; j++) {
        assertThat(ours.get(i, j)).isCloseTo(theirs.nextCoordinate(), within(gap));
      }
    }
  }

  private static List<String> failures(PointDesign design, int n, int dimension, boolean ranked) {
    return PointCheck.run(design, n, dimension, ranked).stream()
        .filter(finding -> !finding.passed())
        .map(PointCheck.Finding::property)
        .toList();
  }
}
