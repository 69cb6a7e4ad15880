package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.report.Templates;
import hybrid.core.internal.results.Checksum;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.work.Checkpoints;
import hybrid.core.internal.work.Faults;
import hybrid.core.internal.work.Runner;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The entry point: chooses the command, and turns every failure into one message and an exit code.
 */
@Command(
    name = "hybrid",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description = "Fits, checks and compares fish stock assessment models.",
    footer = {
      "%nExample:",
      "  hybrid assess model-configs/hypotheses.json --out results/example",
      "%nExit codes: 0 done, 1 a bug, 2 bad input, 3 not converged (results are still written)."
    })
public final class Main {
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          CheckCommand.class,
          FitCommand.class,
          CompareCommand.class,
          AssessCommand.class,
          RetroCommand.class,
          ResidualsCommand.class,
          HindcastCommand.class,
          LeaveOutCommand.class,
          JitterCommand.class,
          ProfileCommand.class,
          SelfTestCommand.class,
          SampleCommand.class,
          ReferencePointsCommand.class,
          ProjectCommand.class,
          ReportCommand.class,
          SimulateCommand.class,
          StudyCommand.class,
          MseCommand.class,
          ConvertCommand.class,
          PluginsCommand.class,
          NewPluginCommand.class,
          SchemaCommand.class,
          CompletionCommand.class);

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @CommandLine.Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  final @Nullable Runner runner;

  private Main(@Nullable Runner runner) {
    this.runner = runner;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"HYBRID " + Installation.version()};
    }
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Another core can load the checksum's and the templates' classes while the arguments are
    // parsed.
    Thread loader =
        new Thread(
            () -> Checksum.of(Templates.fill("/hybrid/core/new-plugin/readme.mustache", Map.of())));
    loader.setDaemon(true);
    loader.start();
    System.exit(run(args, writer(System.out), writer(System.err), null));
  }

  static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err, @Nullable Runner runner) {
    try {
      CommandLine line =
          commandLine(args.length == 0 ? "" : args[0], runner)
              .setOut(out)
              .setErr(err)
              .setParameterExceptionHandler((failure, given) -> usageError(failure, err))
              .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      err.println(
          "error: Java ran out of memory, with a limit of "
              + Runtime.getRuntime().maxMemory() / 1_000_000
              + " MB. Use fewer --threads, a smaller model or fewer replicates, or raise the limit,"
              + " as in HYBRID_JAVA_OPTS=-Xmx8g.");
      return BAD_INPUT;
    } catch (LinkageError | StackOverflowError e) {
      return explain(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Returns the parser. Reading a command's annotations is slow, so a command that is known gets
   * only its own.
   */
  static CommandLine commandLine(String commandName, @Nullable Runner runner) {
    CommandLine line = new CommandLine(new Main(runner));
    List<Class<?>> chosen =
        COMMANDS.stream()
            .filter(
                type ->
                    type.getSimpleName().equalsIgnoreCase(commandName.replace("-", "") + "Command"))
            .toList();
    (chosen.isEmpty() ? COMMANDS : chosen).forEach(line::addSubcommand);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Path.class, Path::of)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100);
  }

  private static int usageError(CommandLine.ParameterException failure, PrintWriter err) {
    err.println("error: " + PlainText.safe(String.valueOf(failure.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
    err.println(
        "See \"" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
    return BAD_INPUT;
  }

  private static int explain(Throwable failure, PrintWriter err) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError memory) {
        throw memory;
      }
    }
    if (failure instanceof Checkpoints.ShardDone) {
      err.println(PlainText.safe(String.valueOf(failure.getMessage())));
      return 0;
    }
    if (failure instanceof InputException) {
      err.println("error: " + PlainText.safe(String.valueOf(failure.getMessage())));
      return BAD_INPUT;
    }
    err.println("error: " + Faults.describe(failure) + " Set HYBRID_DEBUG=1 for the stack trace.");
    if (System.getenv("HYBRID_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return BUG;
  }
}
