package hybrid.api.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Data as a reader found them: nothing is cut or filled.
 *
 * @param covariates each covariate's value by year, without gaps
 * @param files the files that were read
 * @param notes what the user should know about the reading, such as files that were passed over.
 *     {@link Notes#warning} marks one as a warning
 * @param suggestions ranges that the files propose for a first spec, under the keys "years" and
 *     "fbarAges"
 */
public record DataSet(
    Map<Quantity, AgeTable> tables,
    List<Survey> surveys,
    List<Landing> landings,
    Map<String, SortedMap<Integer, Double>> covariates,
    List<Path> files,
    List<String> notes,
    Map<String, Span> suggestions) {
  /** Returns these data with other observations. */
  public DataSet with(
      Map<Quantity, AgeTable> otherTables, List<Survey> otherSurveys, List<Landing> otherLandings) {
    return new DataSet(
        otherTables, otherSurveys, otherLandings, covariates, files, notes, suggestions);
  }
}
