package hybrid.core.internal.cli;

import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(hybrid completion)"})
final class CompletionCommand extends BaseCommand {
  @Override
  public Integer call() {
    print(picocli.AutoComplete.bash("hybrid", Main.commandLine("", null)));
    return 0;
  }
}
