/** Translates a SAM configuration into a spec. */
@NullMarked
package hybrid.plugins.starters.sam;

import org.jspecify.annotations.NullMarked;
