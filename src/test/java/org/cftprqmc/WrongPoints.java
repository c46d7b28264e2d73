package org.cftprqmc;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cftprqmc.points.PointDesign;
import org.cftprqmc.points.PointFamily;
import org.cftprqmc.points.PointRequest;
import org.cftprqmc.points.Points;
import org.cftprqmc.points.Sizes;
import umontreal.ssj.hups.CachedPointSet;
import umontreal.ssj.hups.NestedUniformScrambling;
import umontreal.ssj.hups.PointSet;
import umontreal.ssj.hups.SobolSequence;
import umontreal.ssj.rng.RandomPermutation;

/** Point families that would bias an estimate, for the tests to reject. */
public final class WrongPoints {
  private WrongPoints() {}

  public static PointDesign design(String name, Sizes sizes, Function<PointRequest, Points> maker) {
    return PointDesign.of(
        new PointFamily() {
          @Override
          public String name() {
            return name;
          }

          @Override
          public Sizes sizes(Parameters parameters) {
            return sizes;
          }

          @Override
          public Points create(PointRequest request) {
            return maker.apply(request);
          }
        },
        Map.of());
  }

  public static PointDesign unrandomized() {
    return design(
        "fixed", Sizes.any(), request -> (step, stream) -> (rank, j) -> (rank + 0.5) / request.n());
  }

  /** Each step is one more iteration of the step before, as the thesis's text has it. */
  public static PointDesign chainedLhs() {
    return design(
        "chained",
        Sizes.any(),
        request -> {
          int n = request.n();
          double[][] u = new double[request.dimension()][n];
          return (step, stream) -> {
            for (double[] column : u) {
              int[] strata = IntStream.range(0, n).toArray();
              RandomPermutation.shuffle(strata, stream);
              Arrays.setAll(
                  column, i -> (strata[i] + (step == 0 ? stream.nextDouble() : column[i])) / n);
            }
            return (rank, j) -> u[j][rank];
          };
        });
  }

  public static PointDesign rawNestedScrambling() {
    return design(
        "raw-nested",
        Sizes.powersOf(2),
        request -> {
          PointSet net = new CachedPointSet(new SobolSequence(request.n(), request.dimension()));
          return Points.ofSsj(net, new NestedUniformScrambling(), request);
        });
  }
}
