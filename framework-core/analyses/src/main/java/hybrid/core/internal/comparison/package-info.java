/** Compares variants from their stored results, so that separate runs can be merged. */
@NullMarked
package hybrid.core.internal.comparison;

import org.jspecify.annotations.NullMarked;
