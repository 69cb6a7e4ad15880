package hybrid.core.internal.report;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Installation;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Packs JavaScript modules into one page, as an import map of {@code data:} URLs. Such a URL has no
 * folder, so each relative import becomes a name in the map.
 */
final class ImportMap {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.esm.min.js";
  private static final String PREFIX = "report/";
  private static final Pattern RELATIVE =
      Pattern.compile("(\\bfrom |\\bimport[ (])\"(\\.\\.?/[\\w./-]+\\.js)\"");

  private final String folder;
  private final Map<String, String> imports = new TreeMap<>();

  private ImportMap(String folder) {
    this.folder = folder;
  }

  /** Returns the map, as JSON, of a module in a folder of resources and of all that it imports. */
  static String of(String folder, String entry) {
    ImportMap map = new ImportMap(folder);
    map.imports.put("echarts", url(Installation.resource(ECHARTS)));
    map.add(entry);
    return Json.object("imports", map.imports).toString();
  }

  /** Adds a module unless it is there already, and returns its name. */
  private String add(String path) {
    String name = PREFIX + path;
    if (imports.putIfAbsent(name, "") == null) {
      String source =
          RELATIVE
              .matcher(Installation.resource(folder + path))
              .replaceAll(
                  found -> "$1\"" + add(URI.create(path).resolve(found.group(2)).getPath()) + "\"");
      imports.put(name, url(source + "\n//# sourceURL=" + name));
    }
    return name;
  }

  /** Escapes only what would end the URL or the script element, which is shorter than base 64. */
  private static String url(String source) {
    StringBuilder url = new StringBuilder("data:text/javascript;charset=utf-8,");
    for (byte each : source.getBytes(StandardCharsets.UTF_8)) {
      if (each < ' ' || each == '%' || each == '#' || each == '<' || each == '?') {
        url.append('%').append(HexFormat.of().toHexDigits(each));
      } else {
        url.append((char) each);
      }
    }
    return url.toString();
  }
}
