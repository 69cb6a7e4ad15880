package hybrid.core.internal.loop.procedure;

import hybrid.api.data.InputException;
import hybrid.api.loop.Procedure;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Inheritance;
import java.util.ArrayList;
import java.util.List;

/**
 * A procedure as a file gives it: one object with the option's type and settings, and the {@link
 * Controls}.
 *
 * @param json that object, with the files that it names read in
 */
public record ProcedureSettings(
    Json json, Procedure procedure, Controls controls, Catalog catalog) {
  private static final List<String> CONTROLS =
      new RecordShape(Controls.class).fields().stream().map(RecordShape.Field::name).toList();

  /** Reads and checks a procedure. Its {@link #json} can be read again without any file. */
  public static ProcedureSettings read(Json given, Catalog catalog) {
    List<RecordShape.Field> own =
        catalog.choose(Slot.PROCEDURE, given).option().settings().fields();
    List<String> keys = new ArrayList<>(CONTROLS);
    keys.add("type");
    Json json = given;
    for (RecordShape.Field field : own) {
      if (CONTROLS.contains(field.name())) {
        throw given.refuse(
            "this type has a setting \""
                + field.name()
                + "\", which is a key of every procedure. Ask its author to rename it.");
      }
      keys.add(field.name());
      if (field.shape().equals(Shapes.NESTED) && given.find(field.name()).isPresent()) {
        json = json.with(field.name(), readIn(given.get(field.name())));
      }
    }
    json.allowing(keys);
    Json option = json.without(CONTROLS.toArray(String[]::new));
    Procedure procedure =
        OptionInjector.alone(Procedure.class, catalog.choose(Slot.PROCEDURE, option));
    Controls controls =
        RecordShape.read(
            Controls.class, json.without(option.members().keySet().toArray(String[]::new)));
    if (!procedure.needsTruth()
        && Math.min(controls.lags().caught(), controls.lags().surveys()) == 0) {
      throw json.get("lag")
          .refuse(
              "a year's data do not exist when its quota is set, so only a procedure that sees the"
                  + " truth can have no lag. Give 1 or more.");
    }
    return new ProcedureSettings(json, procedure, controls, catalog);
  }

  /** A spec's own data are never read, since the loop supplies them. */
  private static Json readIn(Json nested) {
    Json read =
        nested.isText() && nested.text().matches("(?is).*[./\\\\].*")
            ? Inheritance.read(Inheritance.existingFile(nested))
            : nested.isObject() ? Inheritance.resolve(nested) : nested;
    return read.isObject() ? read.without("data", "$schema") : read;
  }

  public boolean needsTruth() {
    return procedure.needsTruth();
  }

  /** Returns this procedure with a number at a path such as "rule.harvestRule.fbar". */
  public ProcedureSettings with(String path, double value) {
    return read(with(json, List.of(path.split("\\.", -1)), value), catalog);
  }

  private static Json with(Json json, List<String> path, double value) {
    String key = path.get(0);
    if (path.size() == 1) {
      return json.with(key, value);
    }
    Json inner =
        json.find(key)
            .filter(Json::isObject)
            .orElseThrow(
                () ->
                    json.refuse(
                        "there is no object \""
                            + key
                            + "\" to tune a number in. "
                            + InputException.suggest(key, json.members().keySet())));
    return json.with(key, with(inner, path.subList(1, path.size()), value));
  }
}
