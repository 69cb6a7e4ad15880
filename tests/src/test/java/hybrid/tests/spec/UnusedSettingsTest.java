package hybrid.tests.spec;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.Notes;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Defaults that no fleet or survey takes. */
class UnusedSettingsTest {
  @TempDir Path folder;

  private List<String> warnings(String parent, String child) {
    Fixtures.write(folder.resolve("parent.json"), Fixtures.spec(parent));
    Path file =
        Fixtures.write(
            folder.resolve("child.json"), Fixtures.json("'extends': 'parent.json', " + child));
    return Notes.warnings(Fixtures.assemble(Spec.read(file)).declared().notes).stream()
        .filter(text -> text.contains("has no effect"))
        .toList();
  }

  @Test
  void aDefaultThatWasMeantToChangeTheFleetsIsAWarning() {
    String fleets = "'fleets': {'*': {'fishing': {'type': 'logistic'}}}";
    assertThat(warnings(fleets, "'fishing': {'type': 'separable'}"))
        .singleElement()
        .asString()
        .contains("under \"fleets\"");
    assertThat(warnings("", fleets)).isEmpty();
  }

  @Test
  void aStarIsAWarningOnlyOverInheritedSurveys() {
    StringBuilder named = new StringBuilder();
    Spec base = Fixtures.spec();
    Fixtures.data(base)
        .surveys()
        .forEach(
            survey ->
                named.append(
                    "'"
                        + survey.name()
                        + "': "
                        + base.surveyModel(survey.name()).orElseThrow()
                        + ", "));
    String star = "'*': {'type': 'index-at-age'}}";
    assertThat(warnings("'surveys': {" + named + "'*': null}", "'surveys': {" + star)).hasSize(1);
    String withoutEggs = named.toString().replaceFirst("'eggs': \\{[^}]*}", "'eggs': null");
    assertThat(warnings("'surveys': {" + withoutEggs + star, "'surveys': {'eggs': null}"))
        .isEmpty();
    assertThat(warnings("'surveys': {" + named + star, "'years': '2000+'")).isEmpty();
  }
}
