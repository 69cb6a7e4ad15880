package hybrid.core.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.json.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InheritanceTest {
  @TempDir Path folder;

  private static Json json(String members) {
    return JsonText.parse("{" + members.replace('\'', '"') + "}", Path.of("test.json"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  @Test
  void mergesAsTheManualSays() {
    Json merged =
        Inheritance.merge(
            json("'a': {'type': 'x', 'k': 1}, 'b': {'type': 'x', 'k': 1}, 'c': [1, 2], 'd': 1"),
            json("'a': {'j': 2}, 'b': {'type': 'y'}, 'c': [3], 'd': null"));
    assertThat(merged)
        .hasToString(
            json("'a': {'type': 'x', 'k': 1, 'j': 2}, 'b': {'type': 'y'}, 'c': [3]").toString());
  }

  @Test
  void aMergedValueKeepsItsOwnFileAndLine() throws IOException {
    Path parent = write("parent.json", "{'a': {\n\n'k': 1}}");
    Path child = write("child.json", "{'extends': 'parent.json',\n'a': {'j': 2}}");
    Json merged = Inheritance.read(child).get("a");
    assertThat(merged.get("k").place()).isEqualTo(new Place(parent, 3, "$.a.k"));
    assertThat(merged.get("j").place()).isEqualTo(new Place(child, 2, "$.a.j"));
  }

  @Test
  void refusesACircle() throws IOException {
    Path first = write("a.json", "{'extends': 'b.json'}");
    write("b.json", "{'extends': 'a.json'}");
    assertThatThrownBy(() -> Inheritance.read(first))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("circle: a.json -> b.json -> a.json");
  }
}
