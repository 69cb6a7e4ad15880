/** A stock's data, as readers return them and as models see them. */
@NullMarked
package hybrid.api.data;

import org.jspecify.annotations.NullMarked;
