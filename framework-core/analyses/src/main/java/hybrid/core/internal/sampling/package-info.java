/**
 * Draws from a fit's posterior, their diagnostics, and their comparison with the fit's intervals.
 */
@NullMarked
package hybrid.core.internal.sampling;

import org.jspecify.annotations.NullMarked;
