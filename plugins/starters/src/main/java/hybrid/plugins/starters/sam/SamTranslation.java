package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;

import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.Notes;
import hybrid.api.slots.Starter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts together the spec that one SAM configuration describes. */
final class SamTranslation {
  private SamTranslation() {}

  static Starter.Draft of(Path file, DataSet data) {
    Configuration sam = new Configuration(new SamFile(file), data);
    SamStock stock = new SamStock(sam);
    SamErrors errors = new SamErrors(sam);
    SamCatch catches = new SamCatch(sam, errors);
    Map<String, Object> recruitment = stock.recruitment();
    Map<String, Object> spec =
        object(
            "ages",
            sam.ages.toString(),
            "population",
            stock.population(),
            "recruitment",
            recruitment,
            "naturalMortality",
            object("type", "fixed"));
    sam.years().ifPresent(years -> spec.put("years", years.toString()));
    spec.putAll(catches.entries());
    spec.put("surveys", new SamSurveys(sam, errors).entries());
    tags(sam).ifPresent(tags -> spec.put("likelihoods", List.of(tags)));
    Map<String, Object> biology = new SamBiology(sam).entries(!spec.containsKey("fleets"));
    if (!biology.isEmpty()) {
      spec.put("biology", biology);
    }
    Map<String, Object> parameters =
        sam.parameters.entries(HeldParameters.beside(file, sam.notes::add), sam.notes::add);
    if (!parameters.isEmpty()) {
      spec.put("parameters", parameters);
    }
    sam.notes.addAll(SamLosses.inEntries(sam.file));
    sam.notes.addAll(SamLosses.declared(file));
    sam.notes.add(SamLosses.inScript(data));
    sam.notes.addAll(sam.file.notes());
    return new Starter.Draft(spec, Alternatives.around(spec, data), List.copyOf(sam.notes));
  }

  private static Optional<Map<String, Object>> tags(Configuration sam) {
    DataTable table = sam.data.otherTables().get(SamFleets.TAGS);
    if (sam.fleets.others() > (table == null ? 0 : 1)) {
      sam.lacks(
          "keyLogFsta",
          "it has rows for a sum of fleets or for tags that the data lack; add cn_sum.dat or"
              + " tag.dat");
    }
    if (table == null) {
      return Optional.empty();
    }
    if (sam.fleets.others() == 0) {
      sam.notes.add(
          Notes.warning(
              "the configuration has no row for tags, so " + table.place() + " is not fitted"));
      return Optional.empty();
    }
    int column = table.indexOf("Type");
    table.rows().stream()
        .flatMap(row -> column < 0 ? Stream.empty() : SamFile.value(row.get(column)).stream())
        .map(Double::intValue)
        .distinct()
        .forEach(
            type -> {
              String prefix = "likelihoods.tag-recaptures.";
              sam.parameters.add(
                  "logitReleaseSurvival",
                  type - 1,
                  prefix + "survival[" + type + "]",
                  logit -> 1 / (1 + Math.exp(-logit)));
              sam.parameters.add(
                  "logitRecapturePhi",
                  type - 1,
                  prefix + "dispersion[" + type + "]",
                  logit -> Math.exp(-logit));
            });
    return Optional.of(object("type", "tag-recaptures", "wholeFish", true));
  }
}
