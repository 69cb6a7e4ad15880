package hybrid.core.internal.plugins;

import hybrid.api.loop.PerformanceMeasure;
import hybrid.api.loop.Procedure;
import hybrid.api.slots.BiologyModel;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.CovariateModel;
import hybrid.api.slots.DataFormat;
import hybrid.api.slots.Errors;
import hybrid.api.slots.Estimator;
import hybrid.api.slots.Fishing;
import hybrid.api.slots.Likelihood;
import hybrid.api.slots.NaturalMortality;
import hybrid.api.slots.Population;
import hybrid.api.slots.Prior;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.Selectivity;
import hybrid.api.slots.Starter;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.Variation;
import hybrid.api.study.Metric;
import hybrid.api.study.OperatingModel;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The kinds of option, each with its key in a spec and its extension point. */
public enum Slot {
  POPULATION("population", Population.class),
  RECRUITMENT("recruitment", Recruitment.class),
  FISHING("fishing", Fishing.class),
  NATURAL_MORTALITY("naturalMortality", NaturalMortality.class),
  CATCH("catch", CatchModel.class),
  SURVEYS("surveys", SurveyModel.class),
  ESTIMATOR("estimator", Estimator.class),
  PRIOR("prior", Prior.class),
  DATA("data", DataFormat.class),
  OPERATING_MODEL("operatingModel", OperatingModel.class),
  METRICS("metrics", Metric.class),
  STARTER("starter", Starter.class),
  LIKELIHOODS("likelihoods", Likelihood.class),
  COVARIATES("covariates", CovariateModel.class),
  BIOLOGY("biology", BiologyModel.class),
  VARIATION("variation", Variation.class),
  ERRORS("errors", Errors.class),
  SELECTIVITY("selectivity", Selectivity.class),
  PROCEDURE("procedure", Procedure.class),
  MEASURE("measure", PerformanceMeasure.class);

  /** The slots that a population can ask for. */
  public static final Set<Slot> PROCESSES =
      Collections.unmodifiableSet(EnumSet.of(RECRUITMENT, FISHING, NATURAL_MORTALITY));

  private final String key;
  private final Class<?> extensionPoint;

  Slot(String key, Class<?> extensionPoint) {
    this.key = key;
    this.extensionPoint = extensionPoint;
  }

  public String key() {
    return key;
  }

  public Class<?> extensionPoint() {
    return extensionPoint;
  }
}
