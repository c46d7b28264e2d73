package org.cftprqmc.internal.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Shrinks the SVG that the library writes to a fifth, by drawing paths in relative steps of a tenth
 * of a pixel. Most of a chart is the outlines of its letters.
 */
final class SvgText {
  private static final Pattern PATH = Pattern.compile("<path d=\"([^\"]*+)\"");
  private static final Pattern COMMAND = Pattern.compile("([MLQCZ])([^MLQCZ]*+)");
  private static final Pattern TAG = Pattern.compile("<[^>]*+>");

  private SvgText() {}

  static String tidy(String svg) {
    String relative =
        PATH.matcher(svg).replaceAll(path -> "<path d=\"" + relative(path.group(1)) + "\"");
    return TAG.matcher(relative)
        .replaceAll(tag -> Matcher.quoteReplacement(tidyTag(tag.group())))
        .replaceAll("(?m)^ +", "");
  }

  private static String tidyTag(String tag) {
    if (tag.startsWith("<!DOCTYPE")) {
      return "";
    }
    return tag.replaceAll("(\\.\\d{3})\\d+(?![\\dE])", "$1")
        .replace("fill:rgb(0,0,0);stroke:none;", "")
        .replace(" style=\"\"", "")
        .replaceAll("font-family:&quot;[^&]*+&quot;", "$0,sans-serif");
  }

  private static String relative(String path) {
    StringBuilder out = new StringBuilder();
    long[] pen = new long[2];
    long[] start = new long[2];
    for (Matcher command = COMMAND.matcher(path); command.find(); ) {
      out.append(command.group(1).toLowerCase(Locale.ROOT));
      long[] tenths =
          Stream.of(command.group(2).split("[ ,]"))
              .filter(word -> !word.isEmpty())
              .mapToLong(word -> Math.round(10 * Double.parseDouble(word)))
              .toArray();
      for (int k = 0; k < tenths.length; k++) {
        long step = tenths[k] - pen[k % 2];
        out.append(step < 0 || k == 0 ? "" : " ")
            .append(
                BigDecimal.valueOf(step, 1)
                    .stripTrailingZeros()
                    .toPlainString()
                    .replace("0.", Math.abs(step) < 10 ? "." : "0."));
      }
      pen =
          tenths.length == 0 ? start : Arrays.copyOfRange(tenths, tenths.length - 2, tenths.length);
      start = command.group(1).equals("M") ? pen : start;
    }
    return out.toString();
  }
}
