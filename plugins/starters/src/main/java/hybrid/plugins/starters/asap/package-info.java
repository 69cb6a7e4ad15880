/** The model that an ASAP3 file describes, as specs. */
@NullMarked
package hybrid.plugins.starters.asap;

import org.jspecify.annotations.NullMarked;
