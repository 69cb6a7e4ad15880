package hybrid.tests.spec;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Quantity;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'fishing': {'sdAge': 1}|$.fishing.sdAge|Did you mean "sdAges"
          'fishing': {'type': 'logistik'}|$.fishing.type|Did you mean "logistic"
          'fishing': {'sdAges': ['2', '4+']}|$.fishing.sdAges|leaves out 3
          'fishing': {'sdAges': ['2-4', '4+']}|$.fishing.sdAges|overlap
          'surveys': {'sprng': {'type': 'index-at-age'}}|$.surveys.sprng|Did you mean "spring"
          'parameters': {'recruitment.sdd': {'fixed': 1}}|recruitment.sdd|Did you mean "recruitment.sd"
          'parameters': {'recruitment.sd': {'fixed': -1}}|.fixed|greater than 0
          'years': '1-9000'|$.years|limit of 2000
          'ages': '0-5'|$.ages|2-11
          """)
  void aMistakeIsLocated(String overrides, String place, String remedy) {
    Fixtures.assertRefused(Fixtures.spec(overrides), "test.json, line 1", place, remedy);
  }

  @Test
  void aStarCoversTheOtherSurveysAndCuttingSumsOldAges() {
    DeclaredModel model =
        Fixtures.assemble(
            Fixtures.spec(
                "'ages': '2-9', 'surveys': {'spring': null, 'autumn-old': null, '*': {'type':"
                    + " 'index-at-age'}}"));
    assertThat(model.data().surveys()).hasSize(4);
    AgeTable raw = model.data().raw().tables().get(Quantity.CATCH);
    ModelAtPoint.assertClose(
        model.data().table(Quantity.CATCH).get(2000, 9),
        raw.get(2000, 9) + raw.get(2000, 10) + raw.get(2000, 11));
  }

  @Test
  void refusesBrokenTextAndAnExcessOfVariants() {
    Fixtures.hybrid("check", Fixtures.write(folder.resolve("x.json"), "{\"name\" 1}"))
        .refused("x.json", "not valid JSON");
    Map<Integer, Json> levels =
        IntStream.range(0, 50).boxed().collect(Collectors.toMap(i -> i, i -> Json.object()));
    Fixtures.hybrid(
            "compare",
            Fixtures.write(
                folder.resolve("x.json"),
                Json.object(
                    "base",
                    Json.object(),
                    "grid",
                    Json.object("fishing", levels, "surveys", levels))))
        .refused("2500 variants");
  }

  @Test
  void theSchemaAcceptsTheShippedSpecsAndNoMistake() throws IOException {
    var schema =
        com.networknt.schema.JsonSchemaFactory.getInstance(
                com.networknt.schema.SpecVersion.VersionFlag.V7)
            .getSchema(Fixtures.hybrid("schema").ok().out());
    try (Stream<Path> files = Files.walk(Fixtures.CONFIGS)) {
      for (Path file :
          files
              .filter(
                  each ->
                      each.toString().endsWith(".json")
                          && !each.toString().matches(".*(studies|scenarios).*"))
              .toList()) {
        assertThat(schema.validate(Files.readString(file), com.networknt.schema.InputFormat.JSON))
            .as(file.toString())
            .isEmpty();
      }
    }
    for (String wrong :
        List.of(
            "'fishing': {'type': 'logistic', 'sdAges': 'all'}",
            "'catch': [{'type': 'nothing'}]",
            "'years': 'recent'",
            "'grid': {'fishing': {'a': {'type': 'b'}}}")) {
      assertThat(
              schema.validate(
                  Fixtures.json(wrong).toString(), com.networknt.schema.InputFormat.JSON))
          .as(wrong)
          .isNotEmpty();
    }
  }
}
