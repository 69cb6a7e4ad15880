package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.authoring.OptionReference;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "plugins",
    description = "List the options of all plugins, or describe some in full.",
    footer = {"%nExample:", "  hybrid plugins fishing logistic"})
final class PluginsCommand extends BaseCommand {
  @CommandLine.Parameters(
      arity = "0..2",
      paramLabel = "NAME",
      description = "A slot, a type, or both.")
  List<String> names = new ArrayList<>();

  @CommandLine.Option(names = "--markdown", description = "Write the full reference as Markdown.")
  boolean markdown;

  @Override
  public Integer call() {
    List<OptionType> options = catalog().options();
    for (String name : names) {
      List<String> valid =
          options.stream()
              .flatMap(option -> Stream.of(option.slot().key(), option.type()))
              .distinct()
              .toList();
      if (!valid.contains(name)) {
        throw new InputException(
            "NAME",
            "there is no slot or type \"" + name + "\". " + InputException.suggest(name, valid));
      }
      options =
          options.stream()
              .filter(option -> option.slot().key().equals(name) || option.type().equals(name))
              .toList();
    }
    Table table = new Table("slot", "type", "summary");
    options.forEach(option -> table.add(option.slot().key(), option.type(), option.summary()));
    print(
        markdown
            ? OptionReference.markdown(options)
            : names.isEmpty()
                ? PlainText.of(table) + "\nFor equations and settings: hybrid plugins SLOT [TYPE]"
                : options.stream().map(OptionReference::plain).collect(Collectors.joining("\n")));
    return 0;
  }
}
