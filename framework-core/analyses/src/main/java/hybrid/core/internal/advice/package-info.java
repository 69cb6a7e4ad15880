/** Reference points, stock status, projections and catch advice. */
@NullMarked
package hybrid.core.internal.advice;

import org.jspecify.annotations.NullMarked;
