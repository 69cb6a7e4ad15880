/** Fits an assembled model, and gives its estimates their names and standard errors. */
@NullMarked
package hybrid.core.internal.fit;

import org.jspecify.annotations.NullMarked;
