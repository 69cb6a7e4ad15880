/** The true values behind a covariate that is observed with error. */
@NullMarked
package hybrid.plugins.covariates;

import org.jspecify.annotations.NullMarked;
