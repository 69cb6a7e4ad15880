package hybrid.core.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import hybrid.api.data.InputException;
import hybrid.api.data.TextFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads and writes JSON with Jackson. Comments and trailing commas are allowed; a repeated key is
 * not.
 */
public final class JsonText {
  public static final int MAX_DEPTH = 40;
  private static final int MAX_VALUES = 200_000;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private final JsonParser parser;
  private int budget;

  private JsonText(JsonParser parser, int budget) {
    this.parser = parser;
    this.budget = budget;
  }

  public static Json read(Path file) {
    return parse(TextFiles.read(file), file, MAX_VALUES);
  }

  /** Parses text; messages and relative paths take it as the content of the given file. */
  public static Json parse(String text, Path file) {
    return parse(text, file, Integer.MAX_VALUE);
  }

  private static Json parse(String text, Path file, int budget) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new InputException(file, "the file is empty. It should hold one JSON object.");
      }
      Json value =
          new JsonText(parser, budget)
              .value(new Place(file, parser.currentTokenLocation().getLineNr(), "$"), 0);
      if (parser.nextToken() != null) {
        throw new InputException(
            file + ", line " + parser.currentTokenLocation().getLineNr(),
            "there is more after the closing brace. Remove it, or look for a brace that closes too"
                + " early.");
      }
      return value;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String cause =
          String.valueOf(e.getOriginalMessage())
              .replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at .*", "");
      throw new InputException(
          file + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr()),
          "this is not valid JSON: "
              + cause
              + ". Check the commas, brackets and straight double quotes there.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Json value(Place place, int depth) throws IOException {
    if (depth > MAX_DEPTH || --budget < 0) {
      throw new InputException(
          place.file() + ", line " + place.line(),
          "the JSON is past the limits of "
              + MAX_DEPTH
              + " levels and "
              + MAX_VALUES
              + " values. Check that it is the right file.");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(place, depth);
      case START_ARRAY -> {
        List<Json> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(place.index(items.size(), line()), depth + 1));
        }
        yield new Json(null, null, items, place);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          new Json(parser.getNumberValue(), null, null, place);
      case VALUE_TRUE, VALUE_FALSE -> new Json(parser.getBooleanValue(), null, null, place);
      case VALUE_STRING -> new Json(parser.getText(), null, null, place);
      default -> new Json(null, null, null, place);
    };
  }

  private Json object(Place place, int depth) throws IOException {
    Map<String, Json> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      Place inner = place.key(key, line());
      parser.nextToken();
      Json earlier = members.put(key, value(inner, depth + 1));
      if (earlier != null) {
        throw new InputException(
            inner,
            "the key \""
                + key
                + "\" is also on line "
                + earlier.place().line()
                + ". Keep one of them.");
      }
    }
    return new Json(null, members, null, place);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  public static String write(Json value, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indented) {
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + (indented ? "\n" : "");
  }

  private static void write(Json value, JsonGenerator out) throws IOException {
    if (value.isObject()) {
      out.writeStartObject();
      for (Map.Entry<String, Json> member : value.members().entrySet()) {
        out.writeFieldName(member.getKey());
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value.isList()) {
      out.writeStartArray();
      for (Json item : value.items()) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value.isText()) {
      out.writeString(value.text());
    } else {
      out.writeRawValue(String.valueOf(value.scalar()));
    }
  }
}
