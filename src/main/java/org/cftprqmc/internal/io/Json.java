package org.cftprqmc.internal.io;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.math.BigDecimal;
import java.nio.file.Path;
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

  private Json() {}

  /** The text, with a line end. */
  public static String write(Object value) {
    return GSON.toJson(value) + "\n";
  }

  static Manifest manifest(Path path) {
    TextFile file = TextFile.read(path);
    int version;
    try {
      JsonObject tree = JsonParser.parseString(file.text()).getAsJsonObject();
      version = tree.get("format_version").getAsInt();
      if (version == Manifest.FORMAT) {
        return GSON.fromJson(tree, Manifest.class);
      }
    } catch (RuntimeException damaged) {
      throw file.error(
          "the file is damaged, or is not one of ours; restore it, or run the experiment again");
    }
    throw file.error(
        "it has format version "
            + version
            + ", and this cftp reads version "
            + Manifest.FORMAT
            + "; use a newer cftp");
  }
}
