package hybrid.core.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.InputException;
import hybrid.api.settings.Setting;
import hybrid.core.internal.json.JsonText;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordShapeTest {
  record Settings(
      @Setting(value = "A width.", positive = true) double width,
      @Setting(value = "A count.", byDefault = "3") int count,
      @Setting("A label.") @Nullable String label) {}

  private static Settings read(String members) {
    return RecordShape.read(
        Settings.class,
        JsonText.parse("{\n" + members.replace('\'', '"') + "}", Path.of("x.json")));
  }

  @Test
  void fillsDefaultsAndLeavesOptionalSettingsEmpty() {
    assertThat(read("'width': 0.5")).isEqualTo(new Settings(0.5, 3, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'widht': 1|line 2, at $.widht|Did you mean "width"
          'width': -1|line 2, at $.width|-1
          'width': 1, 'count': 1.5|line 2, at $.count|whole number
          'count': 1|line 1, at $|"width" is missing. A width.
          """)
  void aMistakeIsLocated(String members, String place, String problem) {
    assertThatThrownBy(() -> read(members))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("x.json, " + place, problem);
  }
}
