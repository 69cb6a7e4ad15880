package hybrid.plugins.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * What the workbook library does not tell of a worksheet: which cells are merged, and which
 * formulas were saved with text as their value.
 */
final class SheetMarkup {
  final List<CellRangeAddress> merged = new ArrayList<>();
  final Set<String> savedText = new HashSet<>();
  private String part = "";
  private String textCell = "";

  /** Reads the worksheet that has this relationship id in the workbook. */
  SheetMarkup(Path file, String id) throws IOException, XMLStreamException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      scan(
          zip,
          "workbook[^/]*\\.xml\\.rels",
          xml -> {
            if (attribute(xml, "Id").equals(id)) {
              part = attribute(xml, "Target").replaceFirst("^/?(xl/)?", "");
            }
          });
      scan(zip, Pattern.quote(part), this::visit);
    }
  }

  private void visit(XMLStreamReader xml) {
    switch (xml.getLocalName()) {
      case "mergeCell" -> merged.add(CellRangeAddress.valueOf(attribute(xml, "ref")));
      case "c" -> textCell = attribute(xml, "t").equals("str") ? attribute(xml, "r") : "";
      case "v" -> savedText.add(textCell);
      default -> {}
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static void scan(ZipFile zip, String name, Consumer<XMLStreamReader> element)
      throws IOException, XMLStreamException {
    ZipEntry entry =
        Collections.list(zip.entries()).stream()
            .filter(each -> each.getName().matches("(?i)(.*/)?" + name))
            .findFirst()
            .orElseThrow(() -> new ZipException("a part of the workbook is missing"));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          element.accept(xml);
        }
      }
    }
  }
}
