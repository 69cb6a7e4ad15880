/** Likelihoods for catch at age and for landings. */
@NullMarked
package hybrid.plugins.catches;

import org.jspecify.annotations.NullMarked;
