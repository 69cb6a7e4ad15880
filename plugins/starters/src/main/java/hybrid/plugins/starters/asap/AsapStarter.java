package hybrid.plugins.starters.asap;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.settings.Option;
import hybrid.api.slots.Starter;
import hybrid.plugins.starters.Drafts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;

/** Adds an ASAP3 file's own model, and its state-space versions, to the first comparison. */
@Extension
@Option(
    type = "asap",
    summary = "The model of an ASAP3 file as WHAM reads it, and its state-space versions.")
final class AsapStarter implements Starter {
  private static final String OWN = "asap.json";
  private static final String SURVIVAL = "asap-survival.json";

  @Override
  public List<Draft> propose(DataSet data, Optional<Path> configuration) {
    return List.of();
  }

  @Override
  public List<Alternative> alternatives(DataSet data, Draft chosen) {
    AgeTable caught = data.tables().get(Quantity.CATCH);
    if (caught == null
        || !data.otherTables()
            .keySet()
            .containsAll(List.of(FileTables.BLOCKS, FileTables.SETTINGS))) {
      return List.of();
    }
    FileModel model = new FileModel(data, caught.ages());
    Map<String, Object> own = model.spec(chosen.spec());
    return List.of(
        new Alternative("the file's model", OWN, own, List.copyOf(model.notes)),
        version(
            "independent survival",
            SURVIVAL,
            OWN,
            "Survival has independent deviations, as in WHAM's rec+1.",
            Drafts.object("population", Drafts.object("processError", true))),
        version(
            "AR(1) x AR(1) survival",
            "asap-survival-ar1.json",
            SURVIVAL,
            "Survival is correlated over ages and years, and recruitment over years, as in WHAM's"
                + " 2dar1.",
            Drafts.object(
                "population",
                Drafts.object("variation", "ar1-ar1"),
                "recruitment",
                Drafts.object("variation", "ar1"))),
        version(
            "logistic-normal compositions",
            "asap-logistic-normal.json",
            SURVIVAL,
            "Survival has independent deviations, and the compositions are logistic-normal.",
            model.withErrors(Drafts.object("type", "logistic-normal", "sampleSize", "known"))));
  }

  private static Alternative version(
      String label, String file, String parent, String description, Map<String, Object> overrides) {
    Map<String, Object> spec = Drafts.object("extends", parent, "description", description);
    spec.putAll(overrides);
    return new Alternative(label, file, spec, List.of());
  }
}
