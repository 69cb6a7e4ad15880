/** What a projection assumes in place of the fit and its processes. */
@NullMarked
package hybrid.core.internal.advice.assumptions;

import org.jspecify.annotations.NullMarked;
