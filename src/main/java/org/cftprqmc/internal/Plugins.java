package org.cftprqmc.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cftprqmc.Parameters;

/** Finds users' classes, through {@link ServiceLoader} or by name. */
public final class Plugins {
  private Plugins() {}

  /** Every registered provider of {@code type}. */
  public static <T> List<T> all(Class<T> type) {
    try {
      return ServiceLoader.load(type).stream().map(ServiceLoader.Provider::get).toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new IllegalArgumentException(
          "a provider cannot be loaded (" + e.getMessage() + "); fix its META-INF/services entry",
          e);
    }
  }

  /**
   * The provider called {@code name}, or else an instance of the class of that name, from the
   * thread's class loader. An error suggests the {@code alsoKnown} names too.
   */
  public static <T> T find(
      String what, String name, Class<T> type, Function<T, String> nameOf, List<String> alsoKnown) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    List<T> all = all(type);
    List<T> matches = all.stream().filter(provider -> nameOf.apply(provider).equals(name)).toList();
    Checks.require(
        matches.size() < 2,
        "two providers are called '%s'; rename yours, or give its class name",
        name);
    if (!matches.isEmpty()) {
      return matches.get(0);
    }
    Checks.require(
        loader.getResource(name.replace('.', '/') + ".class") != null,
        "%s. A class of your own must be on --classpath",
        Names.unknown(
            what, name, Stream.concat(alsoKnown.stream(), all.stream().map(nameOf)).toList()));
    return create(name, type, Parameters.none());
  }

  /** An instance made by the public constructor that takes {@link Parameters}, or nothing. */
  public static <T> T create(String name, Class<T> type, Parameters parameters) {
    try {
      Class<?> found = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
      Checks.require(type.isAssignableFrom(found), "%s must implement %s", name, type.getName());
      boolean takesParameters =
          Arrays.stream(found.getConstructors())
              .anyMatch(
                  c -> Arrays.equals(c.getParameterTypes(), new Class<?>[] {Parameters.class}));
      return type.cast(
          takesParameters
              ? found.getConstructor(Parameters.class).newInstance(parameters)
              : found.getConstructor().newInstance());
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "there is no class " + Names.quote(name) + "; add its jar or folder with --classpath", e);
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalArgumentException(
          name + ": " + Objects.requireNonNullElse(cause.getMessage(), cause.toString()), e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalArgumentException(
          name
              + " cannot be loaded ("
              + e
              + "); it must be a public class for this Java version,"
              + " with a public constructor that takes nothing or a Parameters",
          e);
    }
  }
}
