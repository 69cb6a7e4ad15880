package hybrid.core.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void takesCommentsAndByteOrderMarks(String charset, @TempDir Path folder) throws IOException {
    String text = "\uFEFF{ // note\r\n\"name\": \"\u00e9\", /* x */ }";
    Path file = Files.writeString(folder.resolve("a b.json"), text, Charset.forName(charset));
    assertThat(JsonText.read(file).get("name").text()).isEqualTo("\u00e9");
  }

  @Test
  void refusesRepeatsExcessAndBrokenText() {
    Map.of(
            "{\"name\": \"a\",\n\"name\": \"b\"}",
            "also on line 1",
            "[".repeat(100_000),
            "40 levels",
            "{\"name\" 1}",
            "not valid JSON")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> JsonText.parse(text, Path.of("x.json")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("x.json", message));
  }
}
