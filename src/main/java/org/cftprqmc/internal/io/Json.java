package org.cftprqmc.internal.io;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cftprqmc.internal.Checks;
import org.cftprqmc.internal.Names;
import org.cftprqmc.internal.experiment.Manifest;

/** JSON with snake-case keys, for records. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .serializeNulls()
          .registerTypeAdapter(
              Double.class,
              (JsonSerializer<Double>)
                  (value, type, context) -> new JsonPrimitive(new BigDecimal(Names.exact(value))))
          .create();

  private static final Pattern VERSION = Pattern.compile("\"format_version\"\\s*:\\s*(\\d{1,9})");

  private Json() {}

  /** The text, with a line end. */
  public static String write(Object value) {
    return GSON.toJson(value) + "\n";
  }

  static Manifest manifest(Path path) {
    TextFile file = TextFile.read(path);
    refuseNewer(file);
    try {
      Manifest manifest = GSON.fromJson(file.text(), Manifest.class);
      Checks.require(manifest.formatVersion() == Manifest.FORMAT, "no such format");
      return manifest;
    } catch (RuntimeException damaged) {
      throw file.error(
          "the file is damaged, or is not one of ours; restore it, or run the experiment again");
    }
  }

  /** Refuses a manifest that a later release wrote, whatever else that release has changed. */
  static void refuseNewer(TextFile file) {
    Matcher version = VERSION.matcher(file.text());
    if (version.find() && Integer.parseInt(version.group(1)) > Manifest.FORMAT) {
      throw file.error(
          "it has format version "
              + version.group(1)
              + ", and this cftp reads version "
              + Manifest.FORMAT
              + "; use a newer cftp");
    }
  }
}
