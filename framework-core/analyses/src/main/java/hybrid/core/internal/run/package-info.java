/** Runs fits and their analyses, for one spec or a comparison. */
@NullMarked
package hybrid.core.internal.run;

import org.jspecify.annotations.NullMarked;
