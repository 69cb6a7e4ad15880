package hybrid.plugins.formats;

import hybrid.api.data.DataSet;
import hybrid.api.settings.Option;
import hybrid.api.slots.DataFormat;
import java.nio.file.Path;
import java.util.List;
import org.pf4j.Extension;

/** The drivers of a simulation study. */
@Extension
@Option(
    type = "history",
    summary = "One CSV file with year, recruitment and other series, which are read as covariates.")
final class HistoryTable implements DataFormat {
  @Override
  public boolean recognises(Path path) {
    List<String> columns = DelimitedText.columns(path);
    return columns.contains("recruitment") && !columns.contains("cv");
  }

  @Override
  public DataSet read(Path path) {
    Reading into = new Reading();
    YearColumns.covariates(new Columns(DelimitedText.read(path), into), into);
    into.files.add(path);
    return into.finish(path);
  }
}
