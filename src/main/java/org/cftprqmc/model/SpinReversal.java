package org.cftprqmc.model;

import java.util.Arrays;
import java.util.BitSet;
import org.cftprqmc.chain.CoalescenceException;
import org.cftprqmc.chain.Reversal;
import umontreal.ssj.rng.RandomStream;

/**
 * Fill's two passes for the Ising model. A single update is reversible, so the reversed chain makes
 * the same updates in the opposite order. The path costs one bit an update.
 */
final class SpinReversal implements Reversal {
  private final HeatBath heatBath;
  private final boolean sweeps;
  private final int[] sites;
  private final BitSet wasUp = new BitSet();
  private int[] chosen = new int[0];
  private int updates;

  SpinReversal(HeatBath heatBath, int size, Ising.Scan scan) {
    this.heatBath = heatBath;
    sweeps = scan == Ising.Scan.SWEEP;
    sites = new int[size];
  }

  @Override
  public double[] climb(int steps, RandomStream stream) {
    long total = (long) steps * (sweeps ? sites.length : 1);
    if (total >= Integer.MAX_VALUE) {
      throw new CoalescenceException(steps / 2);
    }
    updates = (int) total;
    chosen = new int[sweeps ? 0 : updates];
    Arrays.setAll(chosen, t -> Ising.site(stream.nextDouble(), sites.length));
    Arrays.fill(sites, 0);
    wasUp.clear();
    for (int t = 0; t < updates; t++) {
      int site = site(t);
      if (sites[site] == 1) {
        wasUp.set(t);
      }
      sites[site] = heatBath.update(sites, site, stream.nextDouble()) & 1;
    }
    return Arrays.stream(sites)
        .mapToDouble(packed -> HeatBath.spin(packed, HeatBath.LOWER))
        .toArray();
  }

  @Override
  public boolean descend(RandomStream stream) {
    Arrays.setAll(sites, site -> sites[site] | 1 << HeatBath.UPPER);
    for (int t = updates - 1; t >= 0; t--) {
      int site = site(t);
      if (wasUp.get(t)) {
        // Any uniform that sets the path up sets the copy above it up too.
        sites[site] = 1 | 1 << HeatBath.UPPER;
      } else {
        double u = heatBath.down(sites, site, HeatBath.LOWER) * stream.nextDouble();
        sites[site] = heatBath.update(sites, site, u) & ~1;
      }
    }
    return Arrays.stream(sites).allMatch(packed -> packed == 0);
  }

  private int site(int update) {
    return sweeps ? update % sites.length : chosen[update];
  }
}
