/** Reference points from long simulations at many levels of fishing. */
@NullMarked
package hybrid.core.internal.advice.longterm;

import org.jspecify.annotations.NullMarked;
