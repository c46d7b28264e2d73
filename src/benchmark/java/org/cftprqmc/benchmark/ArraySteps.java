package org.cftprqmc.benchmark;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cftprqmc.chain.Chain;
import org.cftprqmc.chain.ScalarChain;
import org.cftprqmc.chain.TransitionMatrix;
import org.cftprqmc.estimator.Algorithm;
import org.cftprqmc.estimator.Estimator;
import org.cftprqmc.estimator.Estimators;
import org.cftprqmc.estimator.Method;
import org.cftprqmc.estimator.Order;
import org.cftprqmc.internal.Names;
import org.cftprqmc.model.MatrixChain;
import org.cftprqmc.model.Walk;
import org.cftprqmc.points.PointDesign;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import umontreal.ssj.hups.BakerTransformedPointSet;
import umontreal.ssj.hups.LMScrambleShift;
import umontreal.ssj.hups.PointSet;
import umontreal.ssj.hups.PointSetRandomization;
import umontreal.ssj.hups.RandomShift;
import umontreal.ssj.hups.Rank1Lattice;
import umontreal.ssj.hups.SobolSequence;
import umontreal.ssj.markovchainrqmc.ArrayOfComparableChains;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.util.sort.MultiDimSort;
import umontreal.ssj.util.sort.OneDimSort;

/**
 * One replication, by us or by SSJ's driver. Ours also finishes its stragglers and averages its
 * cost; the peer stops after T steps.
 */
@State(Scope.Thread)
public class ArraySteps {
  /** Who runs, the chain, log2n, the points and the order. */
  @Param("ours walk 16 sobol refined")
  public String work;

  private IntToDoubleFunction replication;
  private int index;

  static int start(String chain) {
    return chain.equals("P3") ? 62 : 92;
  }

  @Setup
  public void prepare() {
    String[] words = work.split(" ");
    PointDesign design = PointDesign.named(words[3]);
    int log2n = Integer.parseInt(words[2]);
    int n = design.sizes().forLog2(log2n);
    int start = start(words[1]);
    if (words[0].equals("ssj")) {
      replication =
          peer(
              words[1].equals("P3") ? TwoBounds.p3() : TwoBounds.walk(), words[3], log2n, n, start);
      return;
    }
    Method method =
        Method.of(Algorithm.FIXED_START, n)
            .withPoints(design)
            .withStart(start)
            .withOrder(Names.parse("order", words[4], Order.class));
    Estimator estimator = Estimators.of(chain(words[1]), 1).create(method);
    List<ToDoubleFunction<double[]>> costs = List.of(x -> x[0]);
    replication = k -> estimator.replicate(costs, k).mean(0);
  }

  @Benchmark
  public double replicate() {
    return replication.applyAsDouble(index++);
  }

  private static IntToDoubleFunction peer(
      TwoBounds chain, String family, int log2n, int n, int start) {
    ArrayOfComparableChains<TwoBounds> driver = new ArrayOfComparableChains<>(chain);
    driver.makeCopies(n);
    RandomStream stream = new MRG32k3a();
    boolean lattice = family.equals("korobov");
    PointSet points =
        lattice
            ? new BakerTransformedPointSet(new Rank1Lattice(n, new int[] {(int) (0.618034 * n)}, 1))
            : new SobolSequence(log2n, 31, 1);
    PointSetRandomization randomization =
        lattice ? new RandomShift(stream) : new LMScrambleShift(stream);
    MultiDimSort<TwoBounds> sort = new OneDimSort<>(0);
    return k -> driver.simulArrayRQMC(points, randomization, sort, start);
  }

  private static Chain chain(String name) {
    if (name.equals("P3")) {
      TransitionMatrix.Builder matrix = TransitionMatrix.builder(16);
      IntStream.range(0, 16)
          .forEach(i -> matrix.add(i, Math.max(0, i - 1), 0.8).add(i, Math.min(15, i + 1), 0.2));
      return MatrixChain.of(matrix.build());
    }
    return name.equals("walk") ? Walk.of(1, 5) : new Clustered();
  }

  /** Nearly all states lie in two clusters a millionth wide, far apart, with a few between. */
  private static final class Clustered implements ScalarChain {
    @Override
    public double next(double x, double u) {
      return u < 0.01 ? 100 * u : (x + u) * 1e-6 + Math.rint(u) * 0.5;
    }

    @Override
    public double[] bottom() {
      return new double[] {0};
    }

    @Override
    public double[] top() {
      return new double[] {1};
    }
  }
}
