package hybrid.core.internal.cli;

import hybrid.core.internal.authoring.Schema;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description =
        "Print a JSON Schema of the loaded plugins, so that editors complete and check specs.",
    footer = {"%nExample:", "  hybrid schema > schema.json"})
final class SchemaCommand extends BaseCommand {
  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write DIR/schema.json, which must not exist yet.")
  @Nullable Path out;

  @Override
  public Integer call() {
    Json schema = Schema.of(catalog());
    if (out != null) {
      new OutputFolder(out).create(new Results().put("schema.json", schema));
    }
    print(out == null ? JsonText.write(schema, true) : "Wrote " + out.resolve("schema.json") + ".");
    return 0;
  }
}
