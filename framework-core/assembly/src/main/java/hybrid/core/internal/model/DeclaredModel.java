package hybrid.core.internal.model;

import hybrid.api.data.Cell;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Harvest;
import hybrid.api.model.Stock;
import hybrid.api.slots.Recruitment;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.spec.Spec;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One model as its options declared it.
 *
 * @param stock the population, unless an estimator replaces it
 * @param recruitment the recruitment option, if the population has one
 */
public record DeclaredModel(
    Catalog catalog,
    Spec spec,
    ModelData data,
    Declarations declared,
    Optional<Stock> stock,
    Optional<Recruitment> recruitment) {
  /** Returns false for an estimator, which only computes. */
  public boolean hasLikelihood() {
    return stock.isPresent();
  }

  public Optional<AgeStructure> atAge() {
    return stock.flatMap(Stock::atAge);
  }

  public Optional<Harvest> harvest() {
    return stock.flatMap(Stock::harvest);
  }

  /** Returns the cells of the catch that are fitted. */
  public Stream<Cell> catchCells() {
    return declared.observations.stream()
        .map(Declarations.Observed::cell)
        .filter(cell -> cell.kind().isCatch());
  }

  /** Returns the last year whose catch is fitted; the last fitted year if no catch is. */
  public int lastCatchYear() {
    return catchCells().mapToInt(Cell::year).max().orElse(data.fittedYears().last());
  }
}
