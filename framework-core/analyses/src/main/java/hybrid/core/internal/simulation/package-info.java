/** New data from a model's declared distributions. */
@NullMarked
package hybrid.core.internal.simulation;

import org.jspecify.annotations.NullMarked;
