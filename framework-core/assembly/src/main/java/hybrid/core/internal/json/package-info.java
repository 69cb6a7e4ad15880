/** JSON values that remember where they were written. */
@NullMarked
package hybrid.core.internal.json;

import org.jspecify.annotations.NullMarked;
