package org.cftprqmc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, which names streams and stored results by their content. */
public final class Digests {
  private Digests() {}

  /** The digest of {@code bytes}. */
  public static byte[] of(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** A 96-bit name for {@code bytes}. */
  public static String name(byte[] bytes) {
    return HexFormat.of().formatHex(of(bytes), 0, 12);
  }

  /** A 96-bit name for {@code text}. */
  public static String name(String text) {
    return name(text.getBytes(UTF_8));
  }
}
