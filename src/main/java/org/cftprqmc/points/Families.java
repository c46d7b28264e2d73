package org.cftprqmc.points;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.cftprqmc.Parameters;
import org.cftprqmc.internal.Checks;
import org.cftprqmc.internal.Lazy;
import umontreal.ssj.hups.FaureSequence;
import umontreal.ssj.hups.HaltonSequence;
import umontreal.ssj.hups.LMScrambleShift;
import umontreal.ssj.hups.RandomShift;
import umontreal.ssj.hups.SobolSequence;

/** The built-in families. They register through {@link ServiceLoader}, as a user's do. */
final class Families {
  private static final int SOBOL_DIMENSIONS = 360;

  private static final int HALTON_DIMENSIONS = 256;

  private Families() {}

  private abstract static class Described implements PointFamily {
    private final String name;
    private final Sizes sizes;
    private final String description;

    Described(String name, Sizes sizes, String description) {
      this.name = name;
      this.sizes = sizes;
      this.description = description;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Sizes sizes(Parameters parameters) {
      return sizes;
    }

    @Override
    public String description() {
      return description;
    }
  }

  public static final class Sobol extends Described {
    public Sobol() {
      super(
          "sobol",
          Sizes.powersOf(2),
          "Sobol' net; randomization is lms, digital-shift, shift or nested");
    }

    @Override
    public Points create(PointRequest request) {
      int dimensions =
          request.ranked() ? Math.min(request.dimension(), SOBOL_DIMENSIONS) : SOBOL_DIMENSIONS;
      int k = log2(request);
      int[] all = new SobolSequence(k, BinaryNet.DIGITS, dimensions).getGeneratorMatricesTrans();
      return BinaryNet.points(
          request, dimensions, j -> Arrays.copyOfRange(all, (int) j * k, (int) (j + 1) * k), "lms");
    }
  }

  public static final class Korobov extends Described {
    public Korobov() {
      super(
          "korobov",
          Sizes.preferringPrimes(),
          "Shifted Korobov lattice; multiplier is best, thesis or a number");
    }

    @Override
    public Points create(PointRequest request) {
      int n = request.n();
      int a =
          switch (request.parameters().text("multiplier", "best")) {
            case "best" -> Multipliers.best(request);
            case "thesis" -> Multipliers.thesis(n, request.ranked());
            default -> request.parameters().integer("multiplier", 1, 1, n - 1);
          };
      Checks.require(
          ArithmeticUtils.gcd(a, n) == 1,
          "the multiplier %s shares a factor with n = %s; choose another",
          a,
          n);
      // The coordinate with multiplier a^0 is i / n, which the rank already is.
      int first = request.ranked() ? 1 : 0;
      return ShiftedLattice.points(request, Long.MAX_VALUE, j -> power(a, first + j, n));
    }

    private static int power(long base, long exponent, int n) {
      if (exponent == 0) {
        return 1;
      }
      long half = power(base * base % n, exponent / 2, n);
      return (int) (exponent % 2 == 0 ? half : half * base % n);
    }
  }

  public static final class Lattice extends Described {
    public Lattice() {
      super(
          "lattice",
          Sizes.any(),
          "Shifted rank-1 lattice; the first component of vector stands for the rank");
    }

    @Override
    public Points create(PointRequest request) {
      long[] vector = request.parameters().integers("vector");
      request.parameters().flag("baker", true);
      Checks.require(
          vector.length > 0, "lattice needs its generating vector, such as vector = [1, 633]");
      return Generators.lattice(request, vector);
    }
  }

  public static final class PolynomialKorobov extends Described {
    public PolynomialKorobov() {
      super(
          "polynomial-korobov",
          Sizes.powersOf(2),
          "Korobov lattice over F2; a modulus or multiplier of 0 is searched for");
    }

    @Override
    public Points create(PointRequest request) {
      Parameters parameters = request.parameters();
      int given = parameters.integer("modulus", 0, 0, Integer.MAX_VALUE);
      long modulus = given == 0 ? BinaryPolynomials.irreducible(log2(request)) : given;
      Checks.require(
          BinaryPolynomials.degree(modulus) == log2(request),
          "the modulus %s does not have degree log2n = %s; choose another",
          modulus,
          log2(request));
      int chosen = parameters.integer("multiplier", 0, 0, request.n() - 1);
      long a = chosen == 0 ? BinaryPolynomials.bestMultiplier(request, modulus) : chosen;
      return Generators.net(
          request,
          Long.MAX_VALUE,
          j -> BinaryPolynomials.columns(BinaryPolynomials.power(a, j, modulus), modulus),
          "shift");
    }
  }

  public static final class NiederreiterNet extends Described {
    public NiederreiterNet() {
      super(
          "niederreiter",
          Sizes.powersOf(2),
          "Niederreiter's net in base 2; randomization as for sobol");
    }

    @Override
    public Points create(PointRequest request) {
      return BinaryNet.points(
          request,
          Niederreiter.DIMENSIONS,
          j -> Niederreiter.columns((int) j, log2(request)),
          "lms");
    }
  }

  public static final class Faure extends Described {
    public Faure() {
      super(
          "faure",
          Sizes.powersOf(3),
          "Faure net with as many dimensions as its prime base; randomization is lms or"
              + " digital-shift");
    }

    @Override
    public Sizes sizes(Parameters parameters) {
      return Sizes.powersOf(base(parameters));
    }

    @Override
    public Points create(PointRequest request) {
      int base = base(request.parameters());
      int k = (int) Math.round(Math.log(request.n()) / Math.log(base));
      int digits = (int) Math.ceil(40 * Math.log(2) / Math.log(base));
      boolean scrambled =
          request
              .parameters()
              .choice("randomization", "lms", List.of("lms", "digital-shift"))
              .equals("lms");
      int dimensions = request.ranked() ? Math.min(base, request.dimension()) : base;
      FaureSequence net = new FaureSequence(base, k, digits, digits, dimensions);
      Points points =
          SsjPoints.from(0, net, scrambled ? new LMScrambleShift() : new RandomShift(), request);
      return Transforms.optionalBaker(request, points);
    }

    private static int base(Parameters parameters) {
      int base = parameters.integer("base", 3, 2, 499);
      Checks.require(
          Primes.isPrime(base), "the base %s is not prime; use %s", base, Primes.nextPrime(base));
      return base;
    }
  }

  public static final class Halton extends Described {
    public Halton() {
      super("halton", Sizes.any(), "Halton sequence under a random shift");
    }

    @Override
    public Points create(PointRequest request) {
      int dimensions = request.ranked() ? request.dimension() : HALTON_DIMENSIONS;
      HaltonSequence sequence = new HaltonSequence(dimensions);
      IntFunction<Randomization> from = first -> (i, j) -> sequence.getCoordinate(i, first + j);
      // Radical inverses are slow, and the array algorithms use the same ones at every step.
      Supplier<Randomization> stored = Lazy.of(() -> StoredPoints.copyOf(from.apply(0), request));
      Points points =
          (step, stream) ->
              Transforms.shifted(
                  request.ranked() ? stored.get() : from.apply((int) request.firstCoordinate(step)),
                  request.dimension(),
                  stream);
      return Padding.afterLast(request, dimensions, Transforms.optionalBaker(request, points));
    }
  }

  public static final class Stratified extends Described {
    public Stratified() {
      super(
          "stratified",
          Sizes.any(),
          "One uniform point in each box of a grid over rank and uniforms");
    }

    @Override
    public Points create(PointRequest request) {
      return Transforms.optionalBaker(request, new StratifiedPoints(request));
    }
  }

  public static final class Independent extends Described {
    public Independent() {
      super("independent", Sizes.any(), "Independent uniforms: no variance reduction");
    }

    @Override
    public Points create(PointRequest request) {
      return new IndependentPoints(request);
    }
  }

  public static final class Antithetic extends Described {
    public Antithetic() {
      super("antithetic", Sizes.even(), "Pairs (u, 1 - u)");
    }

    @Override
    public Points create(PointRequest request) {
      return StoredPoints.byColumn(request, Antithetics::pairs);
    }
  }

  public static final class PermutedDisplacement extends Described {
    public PermutedDisplacement() {
      super("permuted-displacement", Sizes.any(), "Uniforms that sum to n / 2");
    }

    @Override
    public Points create(PointRequest request) {
      return StoredPoints.byColumn(request, Antithetics::permutedDisplacement);
    }
  }

  public static final class NormalCopula extends Described {
    public NormalCopula() {
      super("normal-copula", Sizes.any(), "Uniforms from normals with correlations -1 / (n - 1)");
    }

    @Override
    public Points create(PointRequest request) {
      return StoredPoints.byColumn(request, Antithetics::normalCopula);
    }
  }

  public static final class IteratedLhs extends Described {
    public IteratedLhs() {
      super("iterated-lhs", Sizes.any(), "Iterated Latin hypercube, started anew at every step");
    }

    @Override
    public Points create(PointRequest request) {
      int iterations = request.parameters().integer("iterations", 5, 1, 100);
      return StoredPoints.byColumn(
          request, (u, stream) -> Antithetics.iteratedLhs(u, iterations, stream));
    }
  }

  private static int log2(PointRequest request) {
    return Integer.numberOfTrailingZeros(request.n());
  }
}
