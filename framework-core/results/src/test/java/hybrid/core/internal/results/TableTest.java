package hybrid.core.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class TableTest {
  @Property(seed = "1", tries = 200)
  void cellsComeBackAsTheyWere(
      @ForAll @Chars({'a', '1', '=', '-', '\'', '"', ',', ' ', '\n', '\r'}) String text,
      @ForAll long numerator) {
    double number = numerator / 7.0;
    Table read = Table.parse(new Table("text", "number").add(text, number).toCsv());
    assertThat(read.rows()).hasSize(1);
    assertThat(read.rows().get(0).text("text")).isEqualTo(text);
    assertThat(read.rows().get(0).number("number")).isEqualTo(number);
  }

  @Test
  void aFormulaStaysTextAndANegativeNumberStaysANumber() {
    assertThat(new Table("a", "b", "c").add("=1+1", -2.5, Double.NaN).toCsv())
        .isEqualTo("a,b,c\n'=1+1,-2.5,\n");
  }
}
