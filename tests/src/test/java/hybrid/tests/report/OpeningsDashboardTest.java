package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.report.Report;
import hybrid.core.internal.results.Results;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Fleets, plugins' tables and stocks without ages, on made-up result tables with known values. */
@Tag("slow")
class OpeningsDashboardTest extends InBrowser {
  private static final Path STORED = Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0");
  private static final String NAME = "blue king crab";
  private static final String PREDICTIONS =
      "source,kind,stratum,year,age,scale,observed,predicted,sd,standardised,censored,lower,upper\n";

  /** Tours the page of a stored fit in which these tables are replaced. */
  private List<String> tourWith(Map<String, String> tables) {
    Results results = new Results().putAll("", Fixtures.stored(STORED.resolve("projection")));
    tables.forEach(results::put);
    Fixtures.write(folder.resolve(Report.FILE), Report.addTo(results).files().get(Report.FILE));
    return tour(folder);
  }

  @Test
  void showsWhatRelease100Stored() {
    Fixtures.hybrid("report", STORED.resolve("comparison"), "--out", folder).ok();
    assertThat(tour(folder)).contains("By age", "Status", "Projections").doesNotContain("Fleets");
  }

  @Test
  void keepsFleetsApart() {
    assertThat(
            tourWith(
                Map.of(
                    "fleets.csv",
"""
quantity,fleet,year,estimate,logSe,lower,upper
catch,trawl,2020,30,0.1,25,36
catch,trawl,2021,20,0.1,16,24
catch,007,2020,10,0.1,8,12
catch,007,2021,0,,,
""",
                    "at-age.csv",
"""
quantity,source,group,year,age,estimate,logSe,lower,upper
F,population,,2020,1,0.5,,,
F,population,,2020,2,1,,,
F,population,trawl,2020,1,0.1,,,
F,population,trawl,2020,2,0.8,,,
F,population,007,2020,1,0.4,,,
F,population,007,2020,2,0.2,,,
""",
                    "fleet-catch-options.csv",
"""
scenario,year,fleet,catch,landings,discards,fbar
no fishing,2022,trawl,7,,,0.1
no fishing,2022,007,3,,,0.1
""",
                    "predictions.csv",
                    PREDICTIONS
                        +
"""
trawl,catch,,2020,1,log,5,6,1,0.1,FALSE,,
007,catch,,2020,1,log,50,60,1,0.2,FALSE,,
007,landings,,2020,,log,9,10,1,0.3,FALSE,,
""",
                    "residual-tests.csv",
"""
source,test,n,statistic,p
007,bias,9,1,0.111
007 landings,bias,9,1,0.222
""")))
        .contains("Fleets");
    go("fleets?year=2020");
    assertThat(plotted("Share of the catch", "trawl")).containsExactly(0.75, 1.0);
    assertThat(plotted("Selectivity in 2020", "007")).containsExactly(1.0, 0.5);
    go("ages");
    assertThat(plotted("Selectivity in 2020", NAME)).containsExactly(0.5, 1.0);
    go("ages?fleet=trawl");
    assertThat(plotted("Selectivity in 2020, trawl", NAME)).containsExactly(0.125, 1.0);
    go("fits?data=Catch+at+age,+007");
    assertThat(plotted("Age 1", "Observed")).containsExactly(50.0);
    go("residuals?data=Landings,+007");
    assertThat(text()).contains("0.222").doesNotContain("0.111");
    go("projections?scenario=no+fishing");
    assertThat(plotted("Catch by fleet", "007")).containsExactly(10.0, 0.0, 3.0);
  }

  @Test
  void keepsTheZerosOfATableAndTheSignOfACovariate() {
    tourWith(
        Map.of(
            "predictions.csv",
            PREDICTIONS
                +
"""
tags,table,north,2021,,plain,4,3,1,1,FALSE,,
tags,table,north,2020,,plain,0,2,1,-2,FALSE,,
tags,covariate,,2020,,plain,-1.5,-1,1,-0.5,FALSE,,
"""));
    go("fits?data=Table+tags&log-scale=1");
    assertThat(plotted("north", "Observed")).containsExactly(0.0, 4.0);
    assertThat(plotted("Observed against predicted", NAME)).containsExactly(4.0, 0.0);
    go("fits?data=Covariate+tags");
    assertThat(plotted("Covariate tags", "Observed")).containsExactly(-1.5);
    go("residuals?data=Table+tags");
    assertThat(plotted("Q-Q plot", NAME)).containsExactly(-2.0, 1.0);
  }

  @Test
  void judgesAStockWithoutAgesByItsBiomass() {
    tourWith(
        Map.of(
            "status.csv",
"""
quantity,year,reference,rhoAdjusted,rho,ratio,lower,upper,pOver
fbar,2020,FMSY,FALSE,,0.8,0.6,1.1,0.1
biomass,2020,BMSY,FALSE,,1.2,0.9,1.5,0.9
""",
            "per-recruit.csv",
"""
fbar,yieldPerRecruit,ssbPerRecruit,spr,equilibriumYield,equilibriumSsb
0,,,,0,100
0.2,,,,10,50
"""));
    go("status");
    assertThat(plotted("Status in 2020", NAME)).containsExactly(0.8);
    assertThat(browser.executeScript("return " + CHART + ".getOption().xAxis[0].name"))
        .isEqualTo("Biomass / BMSY");
    assertThat(plotted("Equilibrium biomass", NAME)).containsExactly(100.0, 50.0);
    assertThat(text()).doesNotContain("SSB", "per recruit");
  }
}
