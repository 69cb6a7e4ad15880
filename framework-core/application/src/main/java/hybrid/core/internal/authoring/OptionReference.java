package hybrid.core.internal.authoring;

import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.settings.RecordShape;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes options, for the terminal and for the manual. */
public final class OptionReference {
  private OptionReference() {}

  public static String plain(OptionType option) {
    StringBuilder text =
        new StringBuilder(
            option.slot().key()
                + ": "
                + option.type()
                + "\n  "
                + option.summary()
                + "\n  From "
                + option.plugin()
                + "\n");
    if (!option.equation().isEmpty()) {
      text.append('\n').append(option.equation().indent(4));
      List<String> shared = Notation.usedIn(option.equation());
      if (!shared.isEmpty()) {
        text.append("\n    Unless the text above says otherwise:\n");
        shared.forEach(meaning -> text.append("    - ").append(meaning).append('\n'));
      }
    }
    option
        .settings()
        .fields()
        .forEach(
            field ->
                text.append("\n  ")
                    .append(field.name())
                    .append(": ")
                    .append(field.shape().describe())
                    .append(
                        byDefault(field).isEmpty()
                            ? ""
                            : field.required()
                                ? " (required)"
                                : " (default " + byDefault(field) + ")")
                    .append("\n    ")
                    .append(meaning(field, "")));
    return text.toString().stripTrailing() + "\n";
  }

  public static String markdown(List<OptionType> options) {
    StringBuilder text =
        new StringBuilder(
            """
            # Options

            A model is put together from options. Each fills a slot, such as `recruitment`, and a
            [spec](specs.md) chooses it by its `type`. This page gives every option's equation, settings
            and defaults. `hybrid plugins SLOT TYPE` prints one of them, and `hybrid plugins --markdown`
            writes this page from the plugins themselves.

            ## Notation

            Each option defines its own symbols. These are common to all, unless an option says otherwise.

            """);
    Notation.all().forEach(meaning -> text.append("- ").append(meaning).append('\n'));
    options.stream()
        .collect(Collectors.groupingBy(OptionType::slot, TreeMap::new, Collectors.toList()))
        .forEach(
            (slot, list) -> {
              text.append("\n## ").append(slot.key()).append('\n');
              for (OptionType option : list) {
                text.append("\n### `")
                    .append(option.type())
                    .append("`\n\n")
                    .append(option.summary())
                    .append('\n');
                text.append(equation(option));
                if (!option.settings().fields().isEmpty()) {
                  text.append("\n| Setting | Value | Default | Meaning |\n|---|---|---|---|\n");
                  option
                      .settings()
                      .fields()
                      .forEach(
                          field ->
                              text.append(
                                  Stream.of(
                                          "`" + field.name() + "`",
                                          field.shape().describe(),
                                          byDefault(field),
                                          meaning(field, "`"))
                                      .map(cell -> cell.replace("|", "\\|"))
                                      .collect(Collectors.joining(" | ", "| ", " |\n"))));
                }
              }
            });
    return text.toString();
  }

  /** An equation's formulas end at its first blank line, and sentences about them follow. */
  private static String equation(OptionType option) {
    if (option.equation().isEmpty()) {
      return "";
    }
    String[] parts = option.equation().split("\n\n", 2);
    return "\n```text\n" + parts[0] + "\n```\n" + (parts.length > 1 ? "\n" + parts[1] + "\n" : "");
  }

  private static String meaning(RecordShape.Field field, String quote) {
    return field.example() == null
        ? field.description()
        : field.description() + " Example: " + quote + field.example() + quote;
  }

  private static String byDefault(RecordShape.Field field) {
    return field.required() ? "required" : Objects.toString(field.byDefault(), "");
  }
}
