/** Likelihoods of observations that are neither catch nor survey. */
@NullMarked
package hybrid.plugins.likelihoods;

import org.jspecify.annotations.NullMarked;
