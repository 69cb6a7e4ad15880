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

            Every option by slot, with its equation, settings and defaults.
            `hybrid plugins --markdown` writes this page from the plugins themselves.
            """);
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
                text.append(
                    option.equation().isEmpty()
                        ? ""
                        : "\n```text\n" + option.equation() + "\n```\n");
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

  private static String meaning(RecordShape.Field field, String quote) {
    return field.example() == null
        ? field.description()
        : field.description() + " Example: " + quote + field.example() + quote;
  }

  private static String byDefault(RecordShape.Field field) {
    return field.required() ? "required" : Objects.toString(field.byDefault(), "");
  }
}
