/** Likelihoods for survey indices. */
@NullMarked
package hybrid.plugins.survey;

import org.jspecify.annotations.NullMarked;
