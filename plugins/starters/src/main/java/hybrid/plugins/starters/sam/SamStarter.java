package hybrid.plugins.starters.sam;

import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.settings.Option;
import hybrid.api.slots.Starter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** Translates a SAM configuration, and warns of each part of it that is lost. */
@Extension
@Option(
    type = "sam",
    summary = "The model of a SAM configuration file, and alternatives around it.")
final class SamStarter implements Starter {
  @Override
  public List<Draft> propose(DataSet data, Optional<Path> configuration) {
    return configuration.stream()
        .filter(file -> data.tables().containsKey(Quantity.CATCH))
        .map(file -> SamTranslation.of(file, data))
        .toList();
  }
}
