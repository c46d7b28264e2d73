package org.cftprqmc.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.cftprqmc.chain.Law;
import org.cftprqmc.chain.MetaChain;
import org.cftprqmc.chain.MonotoneChain;
import org.cftprqmc.chain.Reversal;
import org.cftprqmc.internal.Lazy;
import org.cftprqmc.internal.Search;
import org.cftprqmc.internal.Sums;

/**
 * The Ising model under heat-bath updates, which is Gibbs sampling. A state is its spins, each -1
 * or 1; the variables are {@code magnetization} and {@code energy}.
 */
public final class Ising implements MonotoneChain {
  private static final int MAX_ENUMERATED_SITES = 20;

  /** What one step updates. */
  public enum Scan {
    /** Every site in order, with one uniform each. */
    SWEEP,
    /** One site chosen at random, with two uniforms. */
    RANDOM
  }

  private final SpinGraph graph;
  private final Scan scan;
  private final HeatBath heatBath;
  private final Supplier<Law> law;

  private Ising(SpinGraph graph, Scan scan) {
    this.graph = graph;
    this.scan = scan;
    heatBath = new HeatBath(graph);
    law = Lazy.of(() -> enumerate(graph));
  }

  /** The model on a graph. */
  public static Ising of(SpinGraph graph, Scan scan) {
    return new Ising(graph, scan);
  }

  @Override
  public List<String> variables() {
    return List.of("magnetization", "energy");
  }

  @Override
  public double[] observe(double[] spins) {
    return new double[] {Sums.of(spins), graph.energy(spins)};
  }

  @Override
  public double[] bottom() {
    return DoubleStream.generate(() -> -1).limit(graph.sites()).toArray();
  }

  @Override
  public double[] top() {
    return DoubleStream.generate(() -> 1).limit(graph.sites()).toArray();
  }

  @Override
  public int uniformsPerStep() {
    return scan == Scan.SWEEP ? graph.sites() : 2;
  }

  @Override
  public void step(double[] spins, double[] moves, int at) {
    if (scan == Scan.RANDOM) {
      update(spins, site(moves[at], spins.length), moves[at + 1]);
      return;
    }
    for (int site = 0; site < spins.length; site++) {
      update(spins, site, moves[at + site]);
    }
  }

  private void update(double[] spins, int site, double u) {
    spins[site] = 2 * Search.exceeds(u, heatBath.down(spins, site)) - 1;
  }

  static int site(double u, int sites) {
    return Math.min((int) (u * sites), sites - 1);
  }

  @Override
  public MetaChain newMetaChain() {
    return new SpinBounds(heatBath, graph.sites(), scan);
  }

  @Override
  public Optional<Reversal> newReversal() {
    return Optional.of(new SpinReversal(heatBath, graph.sites(), scan));
  }

  /** By enumeration, up to 20 sites. Bit i of a state's number is set if spin i is up. */
  @Override
  public Optional<Law> stationaryLaw() {
    return graph.sites() > MAX_ENUMERATED_SITES ? Optional.empty() : Optional.of(law.get());
  }

  private static Law enumerate(SpinGraph graph) {
    int sites = graph.sites();
    IntFunction<double[]> state =
        bits -> IntStream.range(0, sites).mapToDouble(i -> HeatBath.spin(bits, i)).toArray();
    double[] energies =
        IntStream.range(0, 1 << sites)
            .mapToDouble(bits -> graph.energy(state.apply(bits)))
            .toArray();
    double least = Arrays.stream(energies).min().orElseThrow();
    return new Law.Discrete(
        Sums.normalized(
            Arrays.stream(energies).map(energy -> FastMath.exp(least - energy)).toArray()),
        state,
        spins -> IntStream.range(0, sites).map(i -> spins[i] > 0 ? 1 << i : 0).sum());
  }
}
