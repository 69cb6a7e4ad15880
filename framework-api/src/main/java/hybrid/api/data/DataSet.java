package hybrid.api.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Data as a reader found them: nothing is cut or filled.
 *
 * @param covariates each covariate's value by year, without gaps
 * @param files the files that were read
 * @param notes what the user should know about the reading, such as files that were passed over.
 *     {@link Notes#warning} marks one as a warning
 * @param suggestions ranges that the files propose for a first spec, under the keys "years" and
 *     "fbarAges". A survey age that is labelled as a plus group is under "plusGroup " and the
 *     survey's name
 */
public record DataSet(
    Map<Quantity, AgeTable> tables,
    List<Survey> surveys,
    List<Landing> landings,
    Map<String, SortedMap<Integer, Double>> covariates,
    List<Path> files,
    List<String> notes,
    Map<String, Span> suggestions) {
  /** Returns these data with other observations. With another catch, they no longer have fleets. */
  public DataSet with(
      Map<Quantity, AgeTable> otherTables, List<Survey> otherSurveys, List<Landing> otherLandings) {
    DataSet other =
        new DataSet(
            otherTables, otherSurveys, otherLandings, covariates, files, notes, suggestions);
    boolean sameCatch =
        fleets().isEmpty()
            || (Objects.equals(otherTables.get(Quantity.CATCH), tables.get(Quantity.CATCH))
                && otherLandings.equals(landings));
    return sameCatch ? other : other.withFleets(List.of());
  }

  /**
   * Returns the fleets, or none if the catch is not split. {@link #tables} and {@link #landings}
   * hold their sum.
   */
  public List<FleetData> fleets() {
    return Attachments.of(suggestions).fleets;
  }

  /** Returns the tables of any other shape, by name. */
  public Map<String, DataTable> otherTables() {
    return Attachments.of(suggestions).tables;
  }

  /** Returns these data with fleets whose sum they already hold. */
  public DataSet withFleets(List<FleetData> fleets) {
    return attaching(fleets, otherTables());
  }

  /**
   * Returns these data with fleets, and with their sum in place of the tables that any of them has.
   */
  public DataSet withSummedFleets(List<FleetData> fleets) {
    FleetSums sums = new FleetSums(fleets, landings);
    Map<Quantity, AgeTable> summed = new TreeMap<>(tables);
    FleetData.QUANTITIES.forEach(
        quantity -> sums.table(quantity).ifPresent(table -> summed.put(quantity, table)));
    return with(
            summed,
            surveys,
            fleets.stream().allMatch(fleet -> fleet.landings().isEmpty())
                ? landings
                : sums.landings())
        .withFleets(fleets);
  }

  /** Returns these data with other tables of any shape. */
  public DataSet withOtherTables(Map<String, DataTable> others) {
    return attaching(fleets(), others);
  }

  /** Returns these data with other covariates. */
  public DataSet withCovariates(Map<String, SortedMap<Integer, Double>> others) {
    return new DataSet(tables, surveys, landings, others, files, notes, suggestions);
  }

  private DataSet attaching(List<FleetData> fleets, Map<String, DataTable> others) {
    return new DataSet(
        tables,
        surveys,
        landings,
        covariates,
        files,
        notes,
        new Attachments(Attachments.of(suggestions).suggestions, fleets, others));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataSet data && contents().equals(data.contents());
  }

  @Override
  public int hashCode() {
    return contents().hashCode();
  }

  private List<Object> contents() {
    return List.of(
        tables, surveys, landings, covariates, files, notes, suggestions, fleets(), otherTables());
  }
}
