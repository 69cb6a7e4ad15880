package hybrid.core.internal.report;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.results.Results;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** The dashboard: one page that holds the result files, and the scripts that draw them. */
public final class Report {
  public static final String FILE = "report.html";
  private static final String FOLDER = "/hybrid/core/report/";
  private static final int DIGITS = 8;

  /** The posterior's draws are large, and no view reads them. */
  private static final String DRAWS = "draws.csv";

  private Report() {}

  /** Adds the page to the results that it shows. */
  public static Results addTo(Results results) {
    String title =
        Stream.of("study.json", "mse.json", "comparison.json", "fit.json")
            .flatMap(name -> results.json(name).stream())
            .findFirst()
            .orElseThrow()
            .get("name")
            .text();
    String imports = ImportMap.of(FOLDER, "page.js");
    return results.put(
        FILE,
        Templates.fill(
            FOLDER + "page.mustache",
            Map.of(
                "title",
                title,
                "version",
                Installation.version(),
                "data",
                packed(results),
                "style",
                Installation.resource(FOLDER + "page.css")
                    + Installation.resource(FOLDER + "sheet/sheet.css"),
                "imports",
                imports,
                "importsHash",
                sha256(imports))));
  }

  /** The page's security policy admits no inline script but the one with this hash. */
  private static String sha256(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the files as JSON, gzipped and in base 64, so that no user's text is ever markup. */
  private static String packed(Results results) {
    Map<String, String> files = new TreeMap<>();
    results
        .files()
        .forEach(
            (path, text) -> {
              if (!path.endsWith(FILE) && !("/" + path).endsWith("/" + DRAWS)) {
                files.put(path, path.endsWith(".csv") ? shortened(text) : text);
              }
            });
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write(Json.of(files).toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /**
   * Drops the last digits of computed numbers, which are half of a table's size. Shorter numbers
   * may be names, and stay.
   */
  private static String shortened(String csv) {
    char[] text = csv.toCharArray();
    StringBuilder kept = new StringBuilder(text.length);
    int from = 0;
    for (int point = csv.indexOf('.'); point >= 0; point = csv.indexOf('.', point + 1)) {
      int first = point;
      int end = point + 1;
      while (first > 0 && text[first - 1] >= '0' && text[first - 1] <= '9') {
        first--;
      }
      while (end < text.length && text[end] >= '0' && text[end] <= '9') {
        end++;
      }
      while (first < end && (text[first] == '0' || text[first] == '.')) {
        first++;
      }
      if (end - first > 13) {
        kept.append(text, from, Math.max(point + 2, first + DIGITS) - from);
        from = end;
      }
    }
    return kept.append(text, from, text.length - from).toString();
  }
}
