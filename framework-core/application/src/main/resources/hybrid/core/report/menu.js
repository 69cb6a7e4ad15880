/*
 * The views, in the groups and the order of the menu. To add one, write views/NAME.js and give it a
 * line here.
 *
 * A view's default export is {id, title, lead, exists(), draw(controls)}. The id is its name in the
 * page's address, and exists() says whether the results hold anything for it. draw() returns its
 * cards, of which the false ones are left out. A view that must measure them also has
 * arrange(element), which is called before their charts are drawn.
 */
export const MENU = {
  Results: [
    import("./views/scorecard.js"),
    import("./views/overview.js"),
    import("./views/trends.js"),
    import("./views/ages.js"),
    import("./views/fleets.js"),
    import("./views/selectivity.js"),
    import("./views/smooth.js"),
    import("./views/strata.js"),
    import("./views/catchability.js"),
    import("./views/covariates.js"),
    import("./views/parameters.js"),
    import("./views/slots.js"),
    import("./views/spread.js"),
  ],
  "Fit and diagnostics": [
    import("./views/fits.js"),
    import("./views/compositions.js"),
    import("./views/sample-sizes.js"),
    import("./views/residuals.js"),
    import("./views/processes.js"),
    import("./views/retro.js"),
    import("./views/hindcast.js"),
    import("./views/leave-out.js"),
    import("./views/jitter.js"),
    import("./views/profile.js"),
    import("./views/self-test.js"),
    import("./views/posterior.js"),
  ],
  Advice: [
    import("./views/advice.js"),
    import("./views/status.js"),
    import("./views/projections.js"),
    import("./views/long-term.js"),
  ],
  "Simulation study": [
    import("./views/study.js"),
    import("./views/examples.js"),
    import("./views/deciles.js"),
    import("./views/rho.js"),
  ],
  "Closed loop": [
    import("./views/procedures.js"),
    import("./views/trade-off.js"),
    import("./views/loop-fans.js"),
    import("./views/perception.js"),
  ],
  Inputs: [
    // The data, then the models.
    import("./views/data.js"),
    import("./views/specs.js"),
  ],
};
